import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const accountTexts = {
  'accounts.signIn': ['Iniciar sesión', 'Sign in'],
  'accounts.signOut': ['Cerrar sesión', 'Sign out'],
  'accounts.userName': ['Usuario', 'User name'],
  'accounts.fullName': ['Nombre completo', 'Full name'],
  'accounts.password': ['Contraseña', 'Password'],
  'accounts.repeatPassword': ['Repita la contraseña', 'Repeat the password'],
  'accounts.currentPassword': ['Contraseña actual', 'Current password'],
  'accounts.newPassword': ['Contraseña nueva', 'New password'],
  'accounts.keepPassword': ['Déjela vacía para conservar la actual.', 'Leave it empty to keep the current one.'],
  'accounts.changePassword': ['Cambiar mi contraseña', 'Change my password'],
  'accounts.demo': [
    'Cuentas de práctica. Una persona redacta y otra aprueba.',
    'Practice accounts. One person writes and another approves.',
  ],
  'accounts.demoPassword': ['{{userName}} · contraseña: {{password}}', '{{userName}} · password: {{password}}'],
  'accounts.new': ['Nueva cuenta', 'New account'],
  'accounts.empty': ['No hay cuentas en su jurisdicción.', 'There are no accounts in your jurisdiction.'],
  'accounts.needSecond': [
    'Solo una cuenta puede intervenir en las alertas. Cree otra: quien redacta una alerta no la aprueba.',
    'Only one account can handle alerts. Create another: whoever writes an alert does not approve it.',
  ],
  'accounts.role': ['Rol', 'Role'],
  'accounts.grants': ['Permisos', 'Grants'],
  'accounts.jurisdiction': ['Jurisdicción', 'Jurisdiction'],
  'accounts.national': ['Nacional', 'National'],
  'accounts.enabled': ['Activa', 'Active'],
  'accounts.disabled': ['Desactivada', 'Disabled'],
  'accounts.lock': ['Bloquear la pantalla', 'Lock the screen'],
  'accounts.locked': ['Pantalla bloqueada', 'Screen locked'],
  'accounts.lockedHint': [
    'Sesión de {{name}}. Lo escrito se conserva, y las alarmas se siguen viendo y oyendo.',
    "{{name}}'s session. What was typed is kept, and alarms still show and sound.",
  ],
  'accounts.unlock': ['Desbloquear', 'Unlock'],
} as const satisfies Catalogue
