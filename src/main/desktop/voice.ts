import { LANGUAGES, type Catalogue, type Language } from '../../shared/messages/catalogue.ts'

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
  view: ['Ver', 'View'],
  reload: ['Recargar', 'Reload'],
  zoomIn: ['Ampliar', 'Zoom in'],
  zoomOut: ['Reducir', 'Zoom out'],
  togglefullscreen: ['Pantalla completa', 'Full screen'],
} as const satisfies Catalogue

/** The shell's own few words, in the language the console has chosen. */
export class Voice {
  language: Language = 'es'

  say(key: keyof typeof TEXTS): string {
    return TEXTS[key][this.language === 'es' ? 0 : 1]
  }

  /** Returns whether it changed. The value comes from a page, so it can be anything. */
  choose(wanted: unknown): boolean {
    const before = this.language
    this.language = LANGUAGES.find((language) => language === wanted) ?? before
    return this.language !== before
  }
}
