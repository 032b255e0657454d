import type { Catalogue } from './catalogue.ts'

export const drillMessages = {
  'scenario.tooLarge': ['Un escenario no puede pasar de 256 kB.', 'A scenario cannot be larger than 256 kB.'],
  'scenario.notJson': ['El escenario no es JSON válido: {{detail}}', 'The scenario is not valid JSON: {{detail}}'],
  'scenario.badField': [
    'El escenario tiene un error en {{where}}: {{detail}}',
    'The scenario has a mistake at {{where}}: {{detail}}',
  ],
  'scenario.unknown': [
    'En {{where}}, el escenario usa «{{name}}», que no existe o viene después.',
    'At {{where}}, the scenario uses "{{name}}", which does not exist or comes later.',
  ],
  'drill.notHere': ['Desde un simulacro no se puede iniciar otro.', 'A drill cannot start another.'],
  'drill.localOnly': [
    'Un simulacro solo se inicia y se ve en el equipo de la estación.',
    "A drill is started and watched only on the station's own computer.",
  ],
  'drill.noAnswer': ['No hubo respuesta en un minuto.', 'There was no answer within a minute.'],
  'drill.waveMissed': ['El detector no confirmó la ola.', 'The detector did not confirm the wave.'],
  'drill.shakingMisjudged': [
    'El detector no reconoció la sacudida como tal.',
    'The detector did not take the shaking for what it was.',
  ],
  'drill.arrivedChanged': [
    'La alerta llegó alterada o sin una firma de confianza.',
    'The alert arrived altered, or with no trusted signature.',
  ],
  'drill.nothingSent': ['No salió nada por este canal.', 'Nothing left by this channel.'],
} as const satisfies Catalogue
