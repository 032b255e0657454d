import type { Catalogue } from './catalogue.ts'

export const drillMessages = {
  'scenario.tooLarge': ['Un escenario no puede pasar de 256 kB.', 'A scenario cannot be larger than 256 kB.'],
  'scenario.notJson': [
    'El escenario no es JSON válido. Mire en la línea {{line}}, columna {{column}}: ¿falta una coma o hay comillas curvas?',
    'The scenario is not valid JSON. Look at line {{line}}, column {{column}}: is a comma missing, or a quote curly?',
  ],
  'scenario.badField': [
    'En {{where}}, el valor falta, es de otro tipo o no está permitido.',
    'At {{where}}, the value is missing, of another type, or not allowed.',
  ],
  'scenario.tooHigh': ['En {{where}}, el máximo es {{limit}}.', 'At {{where}}, the most allowed is {{limit}}.'],
  'scenario.tooLow': ['En {{where}}, el mínimo es {{limit}}.', 'At {{where}}, the least allowed is {{limit}}.'],
  'scenario.strayField': ['En {{where}} no existe el campo «{{name}}».', 'At {{where}}, there is no field "{{name}}".'],
  'scenario.notAmong': ['En {{where}} debe ir uno de estos: {{choices}}.', 'At {{where}}, give one of: {{choices}}.'],
  'scenario.unknown': [
    'En {{where}}, «{{name}}» no es ninguno de estos: {{choices}}.',
    'At {{where}}, "{{name}}" is none of: {{choices}}.',
  ],
  'scenario.unknownArea': [
    'En {{where}}, «{{name}}» no es el código de una zona del país. Los códigos son como {{choices}}.',
    'At {{where}}, "{{name}}" is not the id of an area of the country. Ids are like {{choices}}.',
  ],
  'scenario.noCall': [
    'En {{where}}, ninguna llamada tiene la clave «{{name}}», o viene después.',
    'At {{where}}, no call has the key "{{name}}", or it comes later.',
  ],
  'scenario.noAlert': ['Antes de {{where}} debe haber una alerta.', 'An alert must come before {{where}}.'],
  'scenario.noBuoy': ['Para {{where}} hace falta una boya («buoy»).', 'For {{where}}, the scenario needs a "buoy".'],
  'scenario.fraction': ['En {{where}} debe ir un número entero.', 'At {{where}}, give a whole number.'],
  'scenario.misplaced': [
    'La posición de «{{name}}» queda fuera de su zona o del país. En un escenario va primero la longitud: [-80.7, -0.95].',
    'The position of "{{name}}" is outside its area or the country. In a scenario the longitude comes first: [-80.7, -0.95].',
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
  'drill.nothingToEnd': ['No quedaba ninguna alerta que terminar.', 'No alert was left to end.'],
  'drill.cancelledInstead': [
    'La alerta se canceló, como si fuera un error, en vez de anunciar el fin del peligro.',
    'The alert was cancelled, as if it had been a mistake, in place of an all-clear.',
  ],
  'drill.nothingSent': ['No salió nada por este canal.', 'Nothing left by this channel.'],
} as const satisfies Catalogue
