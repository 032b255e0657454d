import type { Catalogue } from './catalogue.ts'

export const accountMessages = {
  'access.signedOut': ['Su sesión terminó. Inicie sesión de nuevo.', 'Your session has ended. Sign in again.'],
  'access.denied': ['Su cuenta no tiene permiso para esto.', 'Your account is not allowed to do this.'],
  'access.locked': ['La pantalla está bloqueada. Escriba su contraseña.', 'The screen is locked. Type your password.'],
  'access.wrongPassword': ['Usuario o contraseña incorrectos.', 'Wrong user name or password.'],
  'access.throttled': ['Demasiados intentos. Espere {{seconds}} s.', 'Too many attempts. Wait {{seconds}} s.'],
  'account.userName': [
    'Use de 3 a 32 letras sin tilde, cifras, puntos, guiones o guiones bajos.',
    'Use 3 to 32 unaccented letters, digits, dots, hyphens or underscores.',
  ],
  'account.userNameTaken': ['Ese nombre de usuario ya existe.', 'That user name is taken.'],
  'account.passwordShort': [
    'La contraseña necesita al menos 8 caracteres.',
    'The password needs at least 8 characters.',
  ],
  'account.passwordsDiffer': ['Las dos contraseñas no coinciden.', 'The two passwords differ.'],
  'account.currentPassword': ['La contraseña actual no es esa.', 'That is not the current password.'],
  'account.lastAdministrator': [
    'Debe quedar al menos un administrador nacional activo.',
    'At least one active national administrator must remain.',
  ],
  'account.outranked': [
    'Solo un administrador gestiona cuentas de administrador.',
    "Only an administrator manages administrators' accounts.",
  ],
  'account.outsideJurisdiction': [
    'Solo puede gestionar cuentas de su propia jurisdicción.',
    'You can manage only accounts in your own jurisdiction.',
  ],
} as const satisfies Catalogue
