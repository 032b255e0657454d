import type { Catalogue } from './catalogue.ts'

// Every alarm says what is wrong and, under `.action`, what the operator should do.
export const alarmMessages = {
  'alarm.outputDown': ['{{name}} no responde', '{{name}} is not responding'],
  'alarm.outputDown.action': [
    'Revise el equipo y su cable, y avise al responsable.',
    'Check the device and its cable, and tell the person responsible.',
  ],
  'alarm.bridgeDown': [
    'El convertidor {{name}} no responde. Equipos afectados: {{total}}',
    'The bridge {{name}} is not responding. Devices affected: {{total}}',
  ],
  'alarm.bridgeDown.action': [
    'Revise su alimentación y su red, y avise al responsable.',
    'Check its power and its network, and tell the person responsible.',
  ],
  'alarm.emergency': ['EMERGENCIA del radio {{name}}', 'EMERGENCY from radio {{name}}'],
  'alarm.emergency.action': ['Llámelo por voz y envíe ayuda.', 'Call it by voice and send help.'],
  'alarm.exerciseEmergency': ['SIMULACRO: emergencia del radio {{name}}', 'EXERCISE: emergency from radio {{name}}'],
  'alarm.exerciseEmergency.action': ['Atiéndala y ciérrela en Radio.', 'Attend to it and close it under Radio.'],
  'alarm.notEnRoute': [
    '{{name}} no ha confirmado que va a {{code}}',
    '{{name}} has not confirmed that it is going to {{code}}',
  ],
  'alarm.notEnRoute.action': ['Llámelo por voz, o envíe otra unidad.', 'Call it by voice, or send another unit.'],
  'alarm.fieldReport': ['{{name}} abrió por radio el incidente {{code}}', '{{name}} opened incident {{code}} by radio'],
  'alarm.fieldReport.action': ['Valídelo.', 'Validate it.'],
  'alarm.mailMissed': [
    'Un correo de {{address}} no llegó a ningún radio',
    'A letter from {{address}} reached no radio',
  ],
  'alarm.mailMissed.action': [
    'Léalo en Radio, Correo, y transmítalo si hace falta.',
    'Read it under Radio, Mail, and pass it on if need be.',
  ],
  'alarm.undelivered': [
    '{{target}} no ha confirmado el último mensaje ({{name}})',
    '{{target}} has not confirmed the latest message ({{name}})',
  ],
  'alarm.undelivered.action': [
    'Vea el mensaje y hágaselo llegar por otro medio.',
    'Look at the message and pass it on by other means.',
  ],
  'alarm.unanswered': [
    '{{code}}, de prioridad alta, lleva más de {{minutes}} min sin respuesta',
    '{{code}}, of high priority, has gone over {{minutes}} min unanswered',
  ],
  'alarm.unanswered.action': ['Valídelo y movilice un equipo.', 'Validate it and send a team.'],
  'alarm.shelterFull': [
    '{{name}} alberga a {{people}} personas y tiene capacidad para {{capacity}}',
    '{{name}} holds {{people}} people and has room for {{capacity}}',
  ],
  'alarm.shelterFull.action': ['Abra otro albergue o traslade familias.', 'Open another shelter or move families.'],
  'alarm.sheltersInAlert': [
    'Albergues abiertos de {{name}} dentro de la alerta por {{event}}: {{total}}',
    'Open shelters of {{name}} inside the alert for {{event}}: {{total}}',
  ],
  'alarm.sheltersInAlert.action': [
    'Compruebe en Albergues si siguen siendo seguros.',
    'Check under Shelters whether they are still safe.',
  ],
  'alarm.expiring': ['La alerta por {{event}} vence a las {{time}}', 'The alert for {{event}} expires at {{time}}'],
  'alarm.expiring.action': [
    'Actualícela si el peligro sigue, o declare el fin del peligro.',
    'Update it if the danger goes on, or declare the all-clear.',
  ],
  'alarm.exerciseExpiring': [
    'El simulacro de {{event}} vence a las {{time}}',
    'The exercise for {{event}} expires at {{time}}',
  ],
  'alarm.exerciseExpiring.action': ['Actualícelo o termínelo.', 'Update it or end it.'],
  'alarm.inbound': ['Alerta de {{sender}}: {{headline}}', 'Alert from {{sender}}: {{headline}}'],
  'alarm.inbound.action': [
    'Léala en la Bandeja y decida si se retransmite.',
    'Read it in the Inbox and decide whether to relay it.',
  ],
  'alarm.inboundDoubtful': [
    'Alerta de {{sender}} con firma dudosa: {{headline}}',
    'Alert from {{sender}} with a doubtful signature: {{headline}}',
  ],
  'alarm.inboundDoubtful.action': [
    'Confírmela con la agencia por otro medio.',
    'Confirm it with the agency by other means.',
  ],
  'alarm.inboundTest': [
    'NO ES REAL. Prueba o simulacro de {{sender}}: {{headline}}',
    'NOT REAL. Test or exercise from {{sender}}: {{headline}}',
  ],
  'alarm.inboundTest.action': ['No requiere acción.', 'It calls for no action.'],
  'alarm.relayedChanged': [
    '{{sender}} actualizó o canceló la alerta que usted retransmitió: {{event}}',
    '{{sender}} has updated or cancelled the alert that you relayed: {{event}}',
  ],
  'alarm.relayedChanged.action': [
    'Lea su mensaje, y actualice o termine la alerta propia.',
    'Read its message, then update or end your own alert.',
  ],
  'alarm.unreadable': [
    'Llegó de {{name}} algo que no se puede leer',
    'Something that cannot be read came from {{name}}',
  ],
  'alarm.unreadable.action': ['Puede ser una alerta: véalo en la Bandeja.', 'It may be an alert: see it in the Inbox.'],
  'alarm.sourceDown': ['No se puede consultar {{name}}', '{{name}} cannot be read'],
  'alarm.sourceDown.action': [
    'Mientras tanto, consulte a esa agencia por otro medio.',
    'Meanwhile, ask that agency by other means.',
  ],
  'alarm.approval': ['Espera aprobación: {{headline}}', 'Awaiting approval: {{headline}}'],
  'alarm.approval.action': [
    'Revísela en Alertas y apruébela o devuélvala.',
    'Review it in Alerts, and approve or return it.',
  ],
  'alarm.exerciseApproval': ['Simulacro por aprobar: {{headline}}', 'Exercise awaiting approval: {{headline}}'],
  'alarm.exerciseApproval.action': [
    'Revíselo en Alertas y apruébelo o devuélvalo.',
    'Review it in Alerts, and approve or return it.',
  ],
  'alarm.sirenDead': ['La sirena {{name}} falló su prueba silenciosa', 'Siren {{name}} failed its silent test'],
  'alarm.sirenDead.action': [
    'Envíe a alguien a revisarla, y después pruébela.',
    'Send someone to check it, then test it.',
  ],
  'alarm.buoySilent': [
    'La boya {{name}} lleva más de {{hours}} h sin transmitir',
    'Buoy {{name}} has sent nothing for over {{hours}} h',
  ],
  'alarm.buoySilent.action': [
    'Revise su enlace; mientras tanto, no cuente con ella.',
    'Check its link; meanwhile, do not count on it.',
  ],
  'alarm.buoyBattery': [
    'La batería de la boya {{name}} está en {{volts}} V',
    'The battery of buoy {{name}} is at {{volts}} V',
  ],
  'alarm.buoyBattery.action': ['Programe su mantenimiento.', 'Schedule its maintenance.'],
  'alarm.buoyAdrift': ['La boya {{name}} está a {{km}} km de su fondeo', 'Buoy {{name}} is {{km}} km from its mooring'],
  'alarm.buoyAdrift.action': ['Puede ir a la deriva: avise a quien la opera.', 'It may be adrift: tell its operator.'],
  'alarm.buoyClock': [
    'La boya {{name}} envía datos con hora futura, y no se usan',
    'Buoy {{name}} sends data dated in the future, which is not used',
  ],
  'alarm.buoyClock.action': [
    'Revise su reloj, el de esta estación y el huso del enlace.',
    "Check its clock, this station's, and the link's time offset.",
  ],
  'alarm.buoyLate': [
    'La boya {{name}} envía eventos con hora atrasada, y no activan nada',
    'Buoy {{name}} sends events dated in the past, which set nothing off',
  ],
  'alarm.buoyLate.action': [
    'Mire su nivel del mar. Revise su reloj y el huso del enlace.',
    "Look at its sea level. Check its clock and the link's time offset.",
  ],
  'alarm.framesDamaged': [
    'Las tramas de {{name}} llegan dañadas, y no se usan',
    'Frames from {{name}} arrive damaged, and are not used',
  ],
  'alarm.framesDamaged.action': [
    'Mire la causa en el tráfico. Revise la unidad y la comprobación del enlace.',
    "See the cause in the traffic. Check the link's unit and check rule.",
  ],
  'alarm.quakeNear': [
    'Sismo de magnitud {{magnitude}} a {{km}} km: posible tsunami de origen cercano',
    'Magnitude {{magnitude}} earthquake {{km}} km away: a near-source tsunami is possible',
  ],
  'alarm.quakeNear.action': [
    'Decida ya: la ola puede llegar antes de que una boya la mida.',
    'Decide now: the wave may land before any buoy measures it.',
  ],
  'alarm.quakeDistant': [
    'Sismo de magnitud {{magnitude}} a {{km}} km: posible tsunami de origen lejano',
    'Magnitude {{magnitude}} earthquake {{km}} km away: a distant-source tsunami is possible',
  ],
  'alarm.quakeDistant.action': [
    'Vea las horas de llegada y siga las boyas.',
    'See the arrival times and follow the buoys.',
  ],
  'alarm.exerciseQuake': [
    'SIMULACRO: sismo de magnitud {{magnitude}} a {{km}} km',
    'EXERCISE: magnitude {{magnitude}} earthquake {{km}} km away',
  ],
  'alarm.exerciseQuake.action': ['Vea las horas de llegada en Tsunami.', 'See the arrival times under Tsunami.'],
  'alarm.wave': [
    'TSUNAMI en la boya {{name}}: {{mm}} mm en mar abierto',
    'TSUNAMI at buoy {{name}}: {{mm}} mm in open sea',
  ],
  'alarm.wave.action': ['Abra Tsunami y decida sobre la alerta.', 'Open Tsunami and decide on the alert.'],
  'alarm.exerciseWave': [
    'SIMULACRO: tsunami en {{name}}, {{mm}} mm en mar abierto',
    'EXERCISE: tsunami at {{name}}, {{mm}} mm in open sea',
  ],
  'alarm.exerciseWave.action': [
    'Abra Tsunami y decida sobre el simulacro.',
    'Open Tsunami and decide on the exercise.',
  ],
  'alarm.trigger': ['La boya {{name}} entró en modo evento', 'Buoy {{name}} has gone into event mode'],
  'alarm.trigger.action': [
    'Casi siempre es un sismo o un pico: vigile su nivel en Tsunami.',
    'It is usually shaking or a spike: watch its level under Tsunami.',
  ],
  'alarm.exerciseTrigger': [
    'SIMULACRO: la boya {{name}} entró en modo evento',
    'EXERCISE: buoy {{name}} has gone into event mode',
  ],
  'alarm.exerciseTrigger.action': ['Vigile su nivel en Tsunami.', 'Watch its level under Tsunami.'],
  'alarm.signal': ['{{name}} envió la señal de tsunami', '{{name}} has sent the tsunami signal'],
  'alarm.signal.action': [
    'No trae mediciones: confírmela y decida sobre la alerta.',
    'It holds no measurement: confirm it and decide on the alert.',
  ],
  'alarm.exerciseSignal': [
    'SIMULACRO: {{name}} envió la señal de tsunami',
    'EXERCISE: {{name}} has sent the tsunami signal',
  ],
  'alarm.exerciseSignal.action': [
    'Abra Tsunami y decida sobre el simulacro.',
    'Open Tsunami and decide on the exercise.',
  ],
  'alarm.programme': ['{{name}} emite con problemas', '{{name}} is on air with trouble'],
  'alarm.programme.action': [
    'Compruebe en Televisión qué está saliendo, y corrija la causa.',
    'See under Television what is going out, and mend the cause.',
  ],
  'alarm.inserterOnAir': [
    'El insertador {{address}} puede seguir emitiendo una alerta',
    'Inserter {{address}} may still be sending an alert',
  ],
  'alarm.inserterOnAir.action': [
    'No responde a la orden de parar. Pida a la emisora que la retire.',
    'It does not answer the order to stop. Ask the broadcaster to take it off.',
  ],
  'alarm.tvFlag': [
    '{{name}} oye la señal de emergencia de la televisión',
    "{{name}} hears television's emergency signal",
  ],
  'alarm.tvFlag.action': ['Lea el mensaje en Televisión.', 'Read the message under Television.'],
  'alarm.exerciseTvFlag': [
    'SIMULACRO: {{name}} oye la señal de emergencia',
    'EXERCISE: {{name}} hears the emergency signal',
  ],
  'alarm.exerciseTvFlag.action': ['Lea el mensaje en Televisión.', 'Read the message under Television.'],
  'alarm.overruns': ['{{name}} pierde muestras', '{{name}} is losing samples'],
  'alarm.overruns.action': [
    'Baje la tasa de muestreo, o cierre otros programas.',
    'Lower the sample rate, or close other programs.',
  ],
  'alarm.clockAhead': [
    'El reloj de la estación saltó adelante, de {{from}} a {{to}}',
    "The station's clock jumped ahead, from {{from}} to {{to}}",
  ],
  'alarm.clockAhead.action': [
    'Si la hora no es esa, corríjala antes de emitir. Luego revise las alertas vigentes.',
    'If that is not the time, set it before issuing anything. Then review the alerts in force.',
  ],
  'alarm.clockBehind': [
    'El reloj de la estación saltó atrás, de {{from}} a {{to}}',
    "The station's clock jumped back, from {{from}} to {{to}}",
  ],
  'alarm.clockBehind.action': [
    'Si la hora no es esa, corríjala: las sirenas rechazan una orden vencida. Si lo es, termine las alertas mal fechadas.',
    'If that is not the time, set it: sirens refuse an expired order. If it is, end the alerts that were dated wrongly.',
  ],
  'alarm.expiredByClock': [
    'La alerta «{{event}}» venció por el salto del reloj, y ya no se emite',
    'The alert "{{event}}" expired when the clock jumped, and is off the air',
  ],
  'alarm.expiredByClock.action': [
    'Si el reloj está mal, corríjalo y volverá a emitirse. Si está bien y el peligro sigue, emita otra.',
    'If the clock is wrong, set it and the alert goes back on air. If it is right and the danger goes on, issue another.',
  ],
  'alarm.backup': ['Hay un problema con las copias de seguridad', 'There is trouble with the backups'],
  'alarm.backup.action': ['Corrija la causa y haga una copia.', 'Mend the cause, and take one.'],
  'alarm.disk': ['Quedan {{megabytes}} MB en el disco de la estación', "The station's disk has {{megabytes}} MB left"],
  'alarm.disk.action': [
    'Libere espacio: con el disco lleno no sale ninguna alerta.',
    'Free some space: with a full disk no alert can leave.',
  ],
  'alarm.cannotStore': ['La estación no puede escribir en su disco', 'The station cannot write to its disk'],
  'alarm.cannotStore.action': [
    'Libere espacio o revise el disco. Las alertas vigentes siguen, pero no se puede emitir ni registrar nada, ni se atiende a radios ni boyas.',
    'Free some space or check the disk. Alerts in force go on, but nothing can be issued or recorded, and radios and buoys go unheard.',
  ],
  'alarm.restoredAlert': [
    'La alerta «{{event}}» estaba vigente en la copia restaurada, y no se ha vuelto a enviar',
    'The alert "{{event}}" was in force in the restored backup, and has not been sent again',
  ],
  'alarm.restoredAlert.action': [
    'Si el peligro sigue, actualícela. Si no, termínela: el canal web aún la muestra.',
    'If the danger goes on, update it. If not, end it: the feed still lists it.',
  ],
  'alarm.damaged': ['La base de datos de la estación está dañada', "The station's database is damaged"],
  'alarm.damaged.action': [
    'Avise a un administrador, que debe restaurar una copia en Estación > Copias de seguridad.',
    'Tell an administrator, who must restore a backup in Station > Backups.',
  ],
} as const satisfies Catalogue
