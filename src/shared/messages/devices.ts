import type { Catalogue } from './catalogue.ts'

export const deviceMessages = {
  'output.channelFixed': [
    'Una salida no cambia de canal. Cree otra.',
    'An output cannot change channel. Create another.',
  ],
  'output.off': ['La salida está desactivada.', 'The output is switched off.'],
  'output.taken': ['«{{name}}» ya usa este destino.', '"{{name}}" already uses this destination.'],
  'output.repeated': ['Este valor está repetido.', 'This value is repeated.'],
  'output.host': [
    'Escriba una dirección IP o un nombre de equipo, sin puerto.',
    'Write an IP address or a host name, with no port.',
  ],
  'output.unreadable': [
    'No se pudo poner en marcha la salida. Revise y guarde su configuración.',
    'The output could not be started. Review and save its settings.',
  ],

  'plan.failed': [
    'Esta salida no pudo preparar el mensaje y no lo llevará. Revise su configuración.',
    'This output could not prepare the message and will not carry it. Check its settings.',
  ],
  'plan.notPublic': ['No se envía: la alerta no es pública.', 'Not sent: the alert is not public.'],
  'plan.notEarlier': ['No se envía: esta salida no llevó la alerta.', 'Not sent: this output did not carry the alert.'],
  'plan.publicDrill': ['Salida REAL abierta a un simulacro público.', 'LIVE output opened to a public drill.'],
  'plan.notSpanish': [
    'La alerta no tiene texto en español; sale en {{language}}.',
    'The alert has no Spanish text; it leaves in {{language}}.',
  ],
  'plan.shortened': ['El texto no cabe entero y se recortó.', 'The text does not fit whole and was shortened.'],

  'delivery.superseded': ['Retirado: lo sustituye un mensaje posterior.', 'Withdrawn: a later message replaces it.'],
  'delivery.outputChanged': [
    'Retirado: la salida se desactivó o ya no admite este mensaje.',
    'Withdrawn: the output was switched off or no longer accepts this message.',
  ],
  'delivery.expired': ['Venció sin confirmación.', 'Expired without confirmation.'],
  'delivery.targetRemoved': ['Este destino ya no está en la salida.', 'This target is no longer part of the output.'],
  'delivery.unexpected': [
    'Fallo inesperado; el detalle está en el registro de la estación.',
    "Unexpected failure; the detail is in the station's log.",
  ],

  'output.badResponsible': ['Escriba direcciones de correo, una por una.', 'Write e-mail addresses, one at a time.'],
  'link.opened': ['Conexión abierta.', 'Connection opened.'],
  'link.opening': ['Conectando con {{address}}.', 'Connecting to {{address}}.'],
  'link.refused': ['{{address}} rechaza la conexión.', '{{address}} refuses the connection.'],
  'link.unreachable': ['No se alcanza {{address}}.', '{{address}} cannot be reached.'],
  'link.noSuchPort': [
    'El puerto {{address}} no existe. ¿Está conectado el cable?',
    'Port {{address}} does not exist. Is the cable plugged in?',
  ],
  'link.portBusy': [
    'El puerto {{address}} está ocupado o faltan permisos para abrirlo.',
    'Port {{address}} is busy, or permission to open it is missing.',
  ],
  'link.lost': ['Se perdió la conexión con {{address}}.', 'The connection to {{address}} was lost.'],

  'radio.parts': ['Mensajes SDS por radio: {{total}}.', 'SDS messages per radio: {{total}}.'],
  'radio.wideText': ['Usa UTF-16, que no todos los radios muestran.', 'Uses UTF-16, which not every radio can show.'],
  'radio.groups': ['Los grupos no confirman la recepción.', 'Groups do not confirm reception.'],
  'radio.accepted': ['El terminal aceptó el mensaje.', 'The terminal accepted the message.'],
  'radio.received': ['El radio confirmó la recepción.', 'The radio reported it received.'],
  'radio.silent': ['El terminal no responde a {{command}}.', 'The terminal does not answer {{command}}.'],
  'radio.refused': ['El terminal rechazó la orden.', 'The terminal refused the command.'],
  'radio.notTransmitted': [
    'El terminal no pudo transmitir; puede haber una llamada en curso.',
    'The terminal could not transmit; a call may be in progress.',
  ],
  'radio.undelivered': ['La red informa que no pudo entregarlo.', 'The network reports that it could not deliver it.'],
  'radio.noReport': [
    'El radio no confirmó: puede estar apagado o sin cobertura.',
    'The radio did not confirm: it may be off or out of coverage.',
  ],
  'radio.noCoverage': [
    'El terminal responde, pero no está registrado en la red.',
    'The terminal answers, but is not registered on the network.',
  ],
  'radio.answers': [
    'El terminal responde, pero no informa de su cobertura.',
    'The terminal answers, but does not report its coverage.',
  ],
  'radio.tested': [
    'El terminal responde y está registrado en la red.',
    'The terminal answers and is registered on the network.',
  ],

  'siren.warning': [
    'Sonará el tono de alerta durante {{seconds}} s.',
    'The warning tone will sound for {{seconds}} s.',
  ],
  'siren.all-clear': [
    'Sonará el tono de fin de peligro durante {{seconds}} s.',
    'The all-clear tone will sound for {{seconds}} s.',
  ],
  'siren.stop': ['Dejará de sonar.', 'It will stop sounding.'],
  'siren.belowThreshold': [
    'No suenan: la gravedad o urgencia no llega al umbral de esta salida.',
    "They do not sound: the severity or urgency is under this output's threshold.",
  ],
  'siren.noneInArea': ['Ninguna sirena de esta salida está en el área.', 'No siren of this output is in the area.'],
  'siren.heldByOther': [
    '{{name}} no recibe esta orden: está avisando de otra alerta vigente.',
    '{{name}} does not get this order: it is warning of another live alert.',
  ],
  'siren.sent': ['Orden escrita en el enlace.', 'Order written to the link.'],
  'siren.done': ['La sirena confirmó la orden.', 'The siren acknowledged the order.'],
  'siren.repeated': [
    'La sirena confirmó que ya había cumplido la orden.',
    'The siren confirmed that it had already carried out the order.',
  ],
  'siren.expired': [
    'La sirena considera vencida la orden. Revise su reloj.',
    'The siren finds the order expired. Check its clock.',
  ],
  'siren.overtaken': [
    'La sirena ya cumplió una orden más reciente.',
    'The siren has already carried out a newer order.',
  ],
  'siren.fault': ['La sirena informa de una avería.', 'The siren reports a fault.'],
  'siren.silent': [
    'La sirena no responde: puede estar apagada o tener otra clave.',
    'The siren does not answer: it may be off or hold another key.',
  ],
  'siren.noneAnswers': [
    'El enlace está abierto, pero ninguna sirena responde. Tras repararlo, pulse Probar.',
    'The link is open, but no siren answers. After mending it, press Test.',
  ],
  'siren.tested': ['Respondió a la prueba silenciosa.', 'It answered the silent test.'],
  'siren.keyShort': ['La clave necesita al menos 16 caracteres.', 'The key needs at least 16 characters.'],

  'feed.entry': [
    'Se publica en RSS y Atom, con una dirección permanente para el archivo CAP.',
    'Published in RSS and Atom, with a permanent address for the CAP file.',
  ],
  'feed.noExercise': [
    'No se envía: un canal web real nunca publica simulacros.',
    'Not sent: a live feed never publishes exercises.',
  ],
  'feed.published': ['Publicado.', 'Published.'],
  'feed.readBack': [
    'La dirección permanente entrega los bytes emitidos.',
    'The permanent address serves the issued bytes.',
  ],
  'feed.readBackFailed': ['La estación no pudo leer su propio canal web.', 'The station could not read its own feed.'],
  'feed.tested': ['El canal web responde.', 'The feed answers.'],
  'feed.slug': [
    'Use minúsculas sin tilde, cifras y guiones.',
    'Use unaccented lower-case letters, digits and hyphens.',
  ],
  'feed.slugFixed': [
    'Este canal ya publicó mensajes y sus direcciones son permanentes. Cree otro.',
    'This feed has published messages and their addresses are permanent. Create another.',
  ],
  'feed.modeFixed': [
    'Este canal ya publicó mensajes y no puede cambiar entre real y ensayo. Cree otro.',
    'This feed has published messages and cannot change between live and rehearsal. Create another.',
  ],
  'feed.publicUrl': [
    'Escriba una dirección que empiece por http:// o https://, o déjela vacía.',
    'Write an address that starts with http:// or https://, or leave it empty.',
  ],
  'siren.badRadio': ['Escriba los 16 dígitos hexadecimales de su XBee.', "Write its XBee's 16 hex digits."],
  'siren.bare': ['Recibirá «$». No confirma si suena.', 'It will get "$". It does not confirm that it sounds.'],
  'siren.onlySounds': [
    'Estas sirenas solo entienden «$»: no se pueden detener ni dar el fin de peligro.',
    'These sirens understand only "$": they cannot be stopped or sound the all-clear.',
  ],
  'siren.allTogether': [
    '«$» hace sonar todas las de este enlace. Fuera del área: {{total}}.',
    '"$" sounds every siren on this link. Outside the area: {{total}}.',
  ],
  'siren.untestable': [
    'El enlace está abierto. Estas sirenas no se pueden probar sin que suenen.',
    'The link is open. These sirens cannot be tested without sounding.',
  ],
  'xbee.delivered': [
    'El radio de la sirena recibió el paquete. Eso no dice que suene.',
    "The siren's radio got the packet. That does not say that it sounds.",
  ],
  'xbee.undelivered': [
    'El paquete no llegó al radio de la sirena (estado {{status}} del XBee).',
    "The packet did not reach the siren's radio (XBee status {{status}}).",
  ],
  'xbee.silent': [
    'El coordinador XBee no informa de la entrega. Revise su modo API y su velocidad.',
    'The XBee coordinator reports no delivery. Check its API mode and its speed.',
  ],
  'xbee.busy': [
    'El coordinador XBee tiene demasiados paquetes en curso.',
    'The XBee coordinator has too many packets under way.',
  ],
  'satellite.queued': ['En la cola del módem satelital.', "In the satellite modem's queue."],
  'satellite.handed': [
    'Entregado al satélite. Eso no dice que haya llegado.',
    'Handed to the satellite. That does not say that it arrived.',
  ],
  'satellite.failed': ['El módem no pudo transmitirlo al satélite.', 'The modem could not send it to the satellite.'],
  'satellite.noSignal': [
    'El módem no está registrado en el satélite. Revise su antena.',
    'The modem is not registered with the satellite. Check its antenna.',
  ],
  'satellite.silent': [
    'El módem satelital no responde a las órdenes AT.',
    'The satellite modem does not answer AT commands.',
  ],
  'satellite.damaged': ['La respuesta del módem llegó dañada.', "The modem's reply arrived damaged."],
  'satellite.full': ['La cola del módem satelital está llena.', "The satellite modem's queue is full."],
  'satellite.refused': [
    'El módem satelital rechazó la orden (error {{error}}).',
    'The satellite modem refused the command (error {{error}}).',
  ],
  'link.awaiting': [
    'Escuchando en {{address}}; nadie está conectado.',
    'Listening on {{address}}; nobody is connected.',
  ],
  'link.turnedAway': [
    'Se rechazó la conexión de {{address}}, que no está en la lista.',
    'A connection from {{address}}, which is not listed, was turned away.',
  ],
  'link.cannotListen': [
    'No se puede escuchar en {{address}}: el puerto está ocupado o la dirección no es de este equipo.',
    "Cannot listen on {{address}}: the port is taken, or the address is not this computer's.",
  ],
} as const satisfies Catalogue
