import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const drillTexts = {
  'drills.title': ['Simulacro', 'Drill'],
  'drills.about': [
    'Un escenario corre en una estación aparte, con equipos simulados y su propio reloj. Nada sale al aire ni entra en los registros de esta estación, que sigue de guardia.',
    'A scenario runs on a separate station, with simulated devices and a clock of its own. Nothing goes on air or into the records of this station, which stays on watch.',
  ],
  'drills.scenarios': ['Escenarios', 'Scenarios'],
  'drills.facts': [
    '{{country}} · {{steps}} pasos en {{minutes}} min',
    '{{country}} · {{steps}} steps in {{minutes}} min',
  ],
  'drills.prepare': ['Preparar', 'Set up'],
  'drills.download': ['Descargar para editar', 'Download to edit'],
  'drills.fromFile': ['Preparar desde un archivo', 'Set up from a file'],
  'drills.ready': ['En curso: {{title}}', 'Under way: {{title}}'],
  'drills.open': ['Abrir el simulacro', 'Open the drill'],
  'drills.stop': ['Terminar y borrar', 'End and delete'],
  'drills.stopHint': [
    'Se borra todo lo suyo, también su informe. Descárguelo antes, desde la ventana del simulacro.',
    "All that it holds is deleted, its report too. Download that first, from the drill's window.",
  ],
  'drills.speed': ['Velocidad del reloj', 'Speed of the clock'],
  'drills.pause': ['Pausa', 'Pause'],
  'drills.pressPlay': ['Elija una velocidad para empezar.', 'Choose a speed to begin.'],
  'drills.next': ['Sigue, en el minuto {{minute}}: {{step}}', 'Next, at minute {{minute}}: {{step}}'],
  'drills.underWay': ['Desde el minuto {{minute}} se espera: {{step}}', 'Awaited since minute {{minute}}: {{step}}'],
  'drills.gone': [
    'Esta ventana es de un simulacro, no de la estación real. Si ya lo terminaron, ciérrela.',
    "This window is a drill's, not the real station's. If the drill has been ended, close it.",
  ],
  'drills.over': ['Terminó.', 'It is over.'],
  'drills.steps': ['Pasos {{played}}/{{total}}', 'Steps {{played}}/{{total}}'],
  'drills.failures': ['Fallidos: {{total}}', 'Failed: {{total}}'],
} as const satisfies Catalogue
