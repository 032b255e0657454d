import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const auditTexts = {
  'audit.empty': [
    'Aquí aparecerá cada corrección, con quién la hizo, quién la autorizó y por qué.',
    'Every correction will appear here, with who made it, who authorised it and why.',
  ],
  'correction.title': ['Corrección', 'Correction'],
  'correction.reason': ['Motivo de la corrección', 'Reason for the correction'],
  'correction.authoriser': ['Autorización del jefe de operaciones', "The operations chief's authorisation"],
  'correction.authoriserName': ['Su usuario', 'Their user name'],
  'correction.authoriserPassword': ['Su contraseña', 'Their password'],
  'correction.disable': ['Anular este registro', 'Disable this record'],
  'correction.save': ['Guardar la corrección', 'Save the correction'],
} as const satisfies Catalogue
