import { LANGUAGES, type Catalogue, type Language } from '../../shared/messages/catalogue.ts'
import { fillIn, type Params } from '../../shared/messages/index.ts'

const TEXTS = {
  show: ['Abrir la consola', 'Open the console'],
  wall: ['Pantalla mural', 'Wall display'],
  quit: ['Detener la estación y salir', 'Stop the station and quit'],
  keepRunning: ['Seguir en marcha', 'Keep running'],
  quitWarning: [
    'Al salir se detienen la televisión, los radios, las sirenas y el canal web de esta estación.',
    "Quitting stops this station's television, radios, sirens and feed.",
  ],
  running: ['Atalaya: estación en marcha', 'Atalaya: station running'],
  cannotStart: ['Atalaya no pudo arrancar', 'Atalaya could not start'],
  keepsFailing: [
    'Atalaya falla una y otra vez, y la estación está detenida',
    'Atalaya keeps failing, and the station is stopped',
  ],
  atLogin: ['Arrancar al iniciar sesión', 'Start at login'],
  checkUp: ['Revisar este equipo', 'Check this computer'],
  view: ['Ver', 'View'],
  reload: ['Recargar', 'Reload'],
  zoomIn: ['Ampliar', 'Zoom in'],
  zoomOut: ['Reducir', 'Zoom out'],
  togglefullscreen: ['Pantalla completa', 'Full screen'],

  cannotOpen: ['Atalaya no pudo abrir el archivo', 'Atalaya could not open the file'],
  noSuchFile: ['El archivo no existe.', 'There is no such file.'],
  unreadableFile: ['No se puede leer ({{code}}).', 'It cannot be read ({{code}}).'],
  tooManyFiles: [
    'Ya hay {{most}} archivos en espera. No se abrió este ni los siguientes.',
    '{{most}} files are waiting already. This one and those after it were not opened.',
  ],

  leave: ['Salir', 'Quit'],
  deskOf: ['Atalaya: puesto de {{station}}', 'Atalaya: a desk of {{station}}'],
  ownStation: ['Volver a la estación de este equipo', "Go back to this computer's station"],
  alreadyOpen: [
    'Atalaya ya está abierta. Para cambiar de estación, salga desde su menú y repita la orden.',
    'Atalaya is already open. To change station, quit from its menu and run the command again.',
  ],
  connecting: ['Conectando con {{station}}…', 'Connecting to {{station}}…'],
  unreachable: ['No se puede llegar a la estación {{station}}', 'The station {{station}} cannot be reached'],
  retrying: [
    'Este puesto no muestra alertas ni alarmas. Sigue intentando conectar.',
    'This desk shows no alerts or alarms. It keeps trying to connect.',
  ],
  otherCertificate: ['{{station}} presenta otro certificado', '{{station}} shows a different certificate'],
  expected: ['Huella esperada: {{fingerprint}}', 'Fingerprint expected: {{fingerprint}}'],
  found: ['Huella recibida: {{fingerprint}}', 'Fingerprint received: {{fingerprint}}'],
  otherCertificateAdvice: [
    'Otro equipo puede estar suplantando a la estación. Si su administrador cambió el certificado, pídale la huella, salga y ejecute: atalaya --station={{station}} --fingerprint=HUELLA',
    'Another computer may be posing as the station. If its administrator changed the certificate, ask for the fingerprint, quit and run: atalaya --station={{station}} --fingerprint=FINGERPRINT',
  ],
  otherName: ['La estación no responde como {{station}}', 'The station does not answer as {{station}}'],
  otherNameAdvice: [
    'Su certificado no incluye ese nombre. Use una de las direcciones de Estación > LAN.',
    'Its certificate does not include that name. Use one of the addresses in Station > LAN.',
  ],
  firstTime: ['¿Confiar en la estación {{station}}?', 'Trust the station {{station}}?'],
  compare: [
    'Solo si esta huella es la que su administrador ve en Estación > LAN:\n\n{{fingerprint}}',
    'Only if this fingerprint is the one that its administrator sees in Station > LAN:\n\n{{fingerprint}}',
  ],
  trust: ['Es la misma: confiar', 'It is the same: trust'],
  cancel: ['Cancelar', 'Cancel'],
  notAccepted: ['No se aceptó el certificado', 'The certificate was not accepted'],
} as const satisfies Catalogue

/** The shell's own few words, in the language the console has chosen. */
export class Voice {
  language: Language = 'es'

  say(key: keyof typeof TEXTS, params?: Params): string {
    return fillIn(TEXTS[key], this.language, params)
  }

  /** Returns whether it changed. The value comes from a page, so it can be anything. */
  choose(wanted: unknown): boolean {
    const before = this.language
    this.language = LANGUAGES.find((language) => language === wanted) ?? before
    return this.language !== before
  }
}
