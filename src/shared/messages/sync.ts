import type { Catalogue } from './catalogue.ts'

export const syncMessages = {
  'sync.alone': [
    'Esta estación no pertenece a ninguna red. Invite a otra, o únase con una invitación.',
    'This station belongs to no network. Invite another, or join with an invitation.',
  ],
  'sync.alreadyMember': [
    'Esta estación ya pertenece a la red de {{name}}. Para usar otra invitación, empiece en una carpeta de datos vacía.',
    'This station already belongs to the network of {{name}}. To use another invitation, start in an empty data folder.',
  ],
  'sync.notDemo': [
    'La demostración no comparte registros con otras estaciones.',
    'The demo shares no records with other stations.',
  ],
  'sync.notCentre': ['Solo un centro invita a otras estaciones.', 'Only a centre invites other stations.'],
  'sync.notFounder': [
    'Solo {{name}}, que fundó la red, crea centros.',
    'Only {{name}}, which founded the network, makes centres.',
  ],
  'sync.centreIsNational': ['Un centro abarca todo el país.', 'A centre covers the whole country.'],
  'sync.mayNotRevoke': [
    'Un centro revoca estaciones, y solo el que fundó la red revoca centros.',
    'A centre revokes stations, and only the founder revokes centres.',
  ],
  'sync.weAreRevoked': [
    'Esta estación fue revocada. Sigue funcionando sola.',
    'This station has been revoked. It goes on working alone.',
  ],
  'sync.outsideJurisdiction': [
    'Queda fuera del territorio de esta estación (véalo en Red), y las demás lo rechazarían. Regístrelo en una estación que lo abarque.',
    "It lies outside this station's territory (see Network), and the others would refuse it. Record it at a station that covers it.",
  ],
  'sync.staysHere': [
    'Su área va más allá del territorio de esta estación: sale solo por las salidas de aquí, y las demás estaciones no lo verán. Avíseles por radio o teléfono.',
    "Its area goes beyond this station's territory: it leaves only by the outputs here, and the other stations will not see it. Tell them by radio or telephone.",
  ],
  'invitation.notOne': ['No es una invitación de Atalaya.', 'It is not an Atalaya invitation.'],
  'invitation.damaged': [
    'La invitación está incompleta o fue modificada. Cópiela de nuevo.',
    'The invitation is incomplete or has been changed. Copy it again.',
  ],
  'invitation.otherCountry': [
    'La invitación es de una red de otro país.',
    "The invitation is from another country's network.",
  ],
  'invitation.holdsMore': [
    'La invitación es solo para {{name}}, y aquí hay registros de otros lugares: {{total}}. Pida una más amplia.',
    'The invitation is for {{name}} alone, and this station holds records of other places: {{total}}. Ask for a wider one.',
  ],
  'bundle.notBundle': ['No es un paquete de Atalaya.', 'It is not an Atalaya bundle.'],
  'bundle.damaged': [
    'El comienzo del paquete falta o está dañado, y no se tomó nada. Cópielo de nuevo.',
    'The start of the bundle is missing or damaged, and nothing was taken. Copy it again.',
  ],
  'bundle.otherNetwork': [
    'El paquete es de otra red de estaciones.',
    'The bundle is from another network of stations.',
  ],
  'bundle.notForUs': [
    'Quien escribió el paquete aún no conoce esta estación, o sabe que fue revocada. Llévele antes un paquete de aquí.',
    'The station that wrote the bundle has not heard of this one, or knows it to be revoked. First take it a bundle from here.',
  ],
  'file.notArrived': [
    'El archivo aún no llega de la estación que lo adjuntó.',
    'The file has not yet arrived from the station that attached it.',
  ],
  'hub.address': [
    'Escriba un nombre o una dirección, con su puerto si no es 4222: hub.ejemplo.org:4222.',
    'Type a name or an address, with its port unless it is 4222: hub.example.org:4222.',
  ],
  'hub.needsCertificate': [
    'Hace falta el certificado del concentrador, en formato PEM.',
    "The hub's certificate is needed, as PEM.",
  ],
  'hub.unreachable': ['El concentrador no responde ({{detail}}).', 'The hub does not answer ({{detail}}).'],
  'hub.closed': ['El concentrador cerró la conexión.', 'The hub closed the connection.'],
  'hub.badCertificate': [
    'El concentrador no presenta el certificado esperado ({{detail}}).',
    'The hub does not show the expected certificate ({{detail}}).',
  ],
  'hub.refusedUs': [
    'El concentrador no admite esta estación. Le falta el stations.conf vigente, o la estación fue revocada.',
    'The hub does not admit this station. It lacks the current stations.conf, or the station has been revoked.',
  ],
  'hub.noStream': [
    'El concentrador está vacío hasta que se conecte un centro.',
    'The hub is empty until a centre connects to it.',
  ],
  'refusal.unsigned': ['No venían firmados.', 'They were not signed.'],
  'refusal.altered': ['Cambiaron después de firmados.', 'They changed after they were signed.'],
  'refusal.stranger': [
    'Vienen de una estación que no pertenece a esta red.',
    'Their station does not belong to this network.',
  ],
  'refusal.revoked': ['Vienen de una estación revocada.', 'Their station has been revoked.'],
  'refusal.outside': [
    'Quedan fuera del territorio de la estación que los hizo.',
    "They lie outside their station's territory.",
  ],
  'refusal.unreadable': ['No se pudieron leer.', 'They could not be read.'],
  'refusal.fork': [
    'Hay dos registros distintos con un mismo número: funcionan dos copias de esa estación.',
    'Two different entries have one number: two copies of that station are running.',
  ],
  'refusal.file': ['Un adjunto llegó dañado.', 'An attachment arrived damaged.'],
  'conflict.changed': [
    'Alguien ya lo resolvió, o llegó otra versión. Mírelo de nuevo.',
    'Someone has settled it, or another version has come. Look again.',
  ],
  'merge.same': ['Elija otro incidente.', 'Choose another incident.'],
  'merge.exercise': [
    'Un incidente real no se une con uno de simulacro.',
    "A real incident is not merged with an exercise's.",
  ],
  'merge.false': [
    'Uno de los dos está marcado como falso, y ya no se cuenta.',
    'One of the two is marked false, and is not counted anyway.',
  ],
  'merge.unknown': ['No hay ningún incidente con ese código.', 'No incident has that code.'],
  'request.needsChannel': ['Elija al menos un canal.', 'Choose at least one channel.'],
  'request.notHeard': [
    '{{name}} no está conectada ahora, y una solicitud no se guarda para después. Avísele por radio o teléfono.',
    '{{name}} is not connected now, and a request is not kept for later. Tell them by radio or telephone.',
  ],
  'request.superseded': [
    'No es el último mensaje emitido de esta alerta.',
    "It is not this alert's latest issued message.",
  ],
  'request.alertExpired': [
    'El mensaje ya venció, según el reloj de la estación que lo emitiría.',
    'The message has expired, by the clock of the station that would send it.',
  ],
  'request.carried': ['Esa estación ya emite este mensaje.', 'That station already carries this message.'],
  'request.noOutput': [
    'Ninguna salida de esa estación lleva este mensaje por esos canales.',
    'No output of that station would carry this message on those channels.',
  ],
  'request.differs': [
    'El mensaje que llegó no es el que se pide emitir.',
    'The message that arrived is not the one asked for.',
  ],
  'request.byPolicy': [
    'Esa estación no acepta solicitudes de esta.',
    'That station accepts no requests from this one.',
  ],
  'request.replacedThere': [
    'Ya no sale allí: esa estación lo cambió o lo terminó, solo en sus salidas.',
    'It no longer leaves there: that station changed or ended it, on its own outputs alone.',
  ],
  'request.declined': ['Rechazada: {{reason}}', 'Declined: {{reason}}'],
  'request.over': ['La solicitud ya venció o fue respondida.', 'The request has expired or been answered.'],
  'alarm.conflict': ['Dos estaciones discrepan sobre {{code}}', 'Two stations disagree on {{code}}'],
  'alarm.request': ['{{name}} pide emitir aquí: {{event}}', '{{name}} asks to send from here: {{event}}'],
  'alarm.exerciseRequest': [
    '{{name}} pide emitir aquí un simulacro: {{event}}',
    '{{name}} asks to send an exercise from here: {{event}}',
  ],
  'alarm.requestFailed': [
    '{{name}} no está emitiendo lo que se le pidió: {{event}}',
    '{{name}} is not sending what it was asked to: {{event}}',
  ],
  'alarm.outdated': [
    'La red tiene un mensaje más nuevo de una alerta que sigue saliendo aquí: {{event}}',
    'The network has a newer message of an alert that still leaves from here: {{event}}',
  ],
  'alarm.revoked': [
    'Esta estación fue revocada: ya no comparte registros',
    'This station has been revoked: it no longer shares records',
  ],
  'alarm.hubDown': ['Sin conexión con el concentrador', 'No connection to the hub'],
  'alarm.clocks': [
    'La hora de esta estación no coincide con la de {{names}}',
    "This station's clock disagrees with that of {{names}}",
  ],
  'alarm.refusedEntries': [
    'Se rechazaron registros de otra estación ({{name}})',
    'Entries from another station were refused ({{name}})',
  ],
  'alarm.endedElsewhere': [
    'Otra estación terminó {{code}}, y {{name}} sigue asignada',
    'Another station ended {{code}}, and {{name}} is still assigned',
  ],
  'alarm.conflict.action': [
    'Confirme con quien está en el lugar y elija la versión cierta.',
    'Check with whoever is on scene, and choose the true version.',
  ],
  'alarm.request.action': [
    'Lea el mensaje y emítalo o rechácelo. La solicitud vence en cinco minutos.',
    'Read the message, and send or decline it. The request expires in five minutes.',
  ],
  'alarm.exerciseRequest.action': ['Emítalo o rechácelo en cinco minutos.', 'Send or decline it within five minutes.'],
  'alarm.requestFailed.action': [
    'Pídalo de nuevo, o avise por radio o teléfono.',
    'Ask again, or tell them by radio or telephone.',
  ],
  'alarm.outdated.action': [
    'Abra el mensaje nuevo y emítalo aquí. Hasta entonces sigue saliendo el anterior.',
    'Open the new message and send it from here. Until then the earlier one goes on leaving.',
  ],
  'alarm.revoked.action': ['Llame al centro nacional.', 'Call the national centre.'],
  'alarm.hubDown.action': [
    'Siga trabajando. Si el corte dura, lleve un paquete en una memoria USB.',
    'Go on working. If it lasts, carry a bundle on a USB stick.',
  ],
  'alarm.clocks.action': [
    'Corrija la hora del equipo que esté mal. Los registros se siguen compartiendo.',
    'Set whichever clock is wrong. Records are still being shared.',
  ],
  'alarm.refusedEntries.action': [
    'Averigüe la causa con esa estación, y revóquela si se perdió.',
    'Find the cause with that station, and revoke it if it has been lost.',
  ],
  'alarm.endedElsewhere.action': [
    'Confirme que terminó y libere la unidad.',
    'Confirm that it has ended, and release the unit.',
  ],
} as const satisfies Catalogue
