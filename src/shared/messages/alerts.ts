import type { Catalogue } from './catalogue.ts'

export const alertMessages = {
  'cap.empty': ['El archivo está vacío.', 'The file is empty.'],
  'cap.tooLarge': [
    'El archivo supera el límite de {{megabytes}} MB para una alerta CAP.',
    'The file exceeds the {{megabytes}} MB limit for a CAP alert.',
  ],
  'cap.notXml': ['El archivo no es una alerta CAP: no es XML.', 'The file is not a CAP alert: it is not XML.'],
  'cap.doctype': [
    'El archivo tiene un DOCTYPE, que una alerta CAP no usa y no se lee por seguridad.',
    'The file has a DOCTYPE, which a CAP alert never needs and which is not read, for safety.',
  ],
  'cap.cutShort': [
    'El archivo está cortado: termina antes de cerrar la alerta. Consígalo de nuevo.',
    'The file is cut short: it ends before the alert is closed. Fetch it again.',
  ],
  'cap.malformed': ['El XML está mal formado en la línea {{line}}.', 'The XML is malformed at line {{line}}.'],
  'cap.notCap': [
    'El archivo no es una alerta CAP: su raíz <{{element}}> no es la de CAP 1.0, 1.1 ni 1.2.',
    'The file is not a CAP alert: its root <{{element}}> is not that of CAP 1.0, 1.1 or 1.2.',
  ],
  'cap.tooMany': ['El archivo tiene más de 10.000 alertas.', 'The file holds more than 10,000 alerts.'],
  'cap.container': [
    'El archivo es un canal o un sobre (<{{element}}>), no una sola alerta CAP. Abra el archivo de la alerta.',
    "The file is a feed or an envelope (<{{element}}>), not one CAP alert. Open the alert's own file.",
  ],
  'cap.badField': [
    'A la alerta CAP le falta un <{{element}}> válido, y no se puede suponer.',
    'The CAP alert has no valid <{{element}}>, and it cannot be guessed.',
  ],
  'cap.noInfo': [
    'Este mensaje CAP ({{msgType}}) no tiene bloque <info>: no hay texto ni área que emitir.',
    'This CAP message ({{msgType}}) has no <info> block: there is no text or area to issue.',
  ],
  'cap.overLimit': [
    'La alerta supera un límite de tamaño en {{where}}.',
    'The alert exceeds a size limit at {{where}}.',
  ],

  'import.encoding': [
    'El archivo no estaba en la codificación que declara; se leyó como {{subject}}. Revise las tildes.',
    'The file was not in the encoding it declares; it was read as {{subject}}. Check the accents.',
  ],
  'import.defaulted': [
    'Faltaba <{{subject}}>; queda como desconocido.',
    '<{{subject}}> was missing; it is left as unknown.',
  ],
  'import.dropped': [
    'Se omitió un <{{subject}}> ilegible o repetido.',
    'An unreadable or repeated <{{subject}}> was left out.',
  ],
  'import.mended': [
    'Se corrigió un <{{subject}}> abierto o fuera de rango.',
    'An open or out-of-range <{{subject}}> was mended.',
  ],
  'import.untangled': [
    'Un polígono se cruzaba a sí mismo. Se sustituyó por un contorno válido que lo cubre.',
    'A polygon crossed itself. It was replaced by a valid outline that covers it.',
  ],
  'import.syntax': [
    'El XML estaba mal formado (un & suelto, o un carácter no permitido) y se corrigió. Revise el texto.',
    'The XML was malformed (a bare &, or a character that is not allowed) and was mended. Check the text.',
  ],
  'import.notPinned': [
    'No viene firmado con la clave conocida de {{sender}}. Confírmelo con la agencia por otro medio.',
    'It is not signed with the known key of {{sender}}. Confirm it with the agency by other means.',
  ],
  'import.unknown': [
    'Se omitió <{{subject}}>, que no forma parte de CAP 1.2.',
    '<{{subject}}> is not part of CAP 1.2 and was left out.',
  ],
  'import.expired': [
    'El original ya venció ({{expires}}). Compruebe que el peligro continúa antes de emitir.',
    'The original has expired ({{expires}}). Check that the danger continues before issuing.',
  ],
  'import.old': [
    'El original tiene más de un día ({{sent}}). Compruebe que el peligro continúa antes de emitir.',
    'The original is over a day old ({{sent}}). Check that the danger continues before issuing.',
  ],
  'import.notActual': [
    'El original no es una alerta real (estado {{status}}): solo puede emitirse como simulacro.',
    'The original is not a real alert (status {{status}}): it can be issued only as an exercise.',
  ],
  'import.notWarning': [
    'El original no avisa de un peligro (tipo {{msgType}}): se marcó como pasado y sin sirenas.',
    'The original does not warn of a danger (type {{msgType}}): it was marked as past, with no sirens.',
  ],
  'import.update': [
    'El original actualiza mensajes de su agencia. Aquí saldrá como alerta nueva.',
    "The original updates its agency's earlier messages. Here it leaves as a new alert.",
  ],
  'import.textFilled': [
    'El original no tenía evento, titular o nombre de área; se completó con su propio texto. Revíselo.',
    'The original lacked an event, headline or area name; it was filled from its own text. Check it.',
  ],

  'draft.needsEvent': ['Escriba el tipo de evento.', 'Write the kind of event.'],
  'draft.needsHeadline': [
    'Escriba el titular: es lo primero que llega a radios y televisores.',
    'Write the headline: it is the first thing radios and televisions show.',
  ],
  'draft.needsArea': ['Elija una zona o dibuje el área en el mapa.', 'Pick a zone or draw the area on the map.'],
  'draft.needsAreaName': [
    'Escriba el nombre del área, como lo diría el público.',
    'Write the name of the area, as the public would say it.',
  ],
  'draft.unfinishedShape': [
    'Termine la figura que está dibujando, o vuelva a «Elegir».',
    'Finish the shape you are drawing, or go back to "Pick".',
  ],
  'draft.needsRestriction': ['Escriba quién puede recibirla.', 'Write who may receive it.'],
  'draft.needsAddresses': ['Escriba sus destinatarios.', 'Write its recipients.'],
  'draft.needsResourceName': ['Describa el archivo o el enlace.', 'Describe the file or the link.'],
  'draft.needsValueName': [
    'Escriba el nombre del dato, o quite la fila.',
    "Write the value's name, or remove the row.",
  ],
  'draft.needsValue': ['Escriba el código, o quite la fila.', 'Write the code, or remove the row.'],
  'draft.openQuote': ['Faltan unas comillas de cierre.', 'A closing quotation mark is missing.'],
  'draft.startsAfterEnd': ['La alerta vencería antes de esta hora.', 'The alert would expire before this time.'],
  'draft.badAddress': ['Escriba la dirección completa, con https://.', 'Write the whole address, with https://.'],
  'draft.badMimeType': ['Escriba el tipo como image/png o text/html.', 'Write the type as image/png or text/html.'],
  'draft.badCeiling': [
    'El techo necesita una altitud, y no puede ser menor.',
    'A ceiling needs an altitude, and cannot be lower.',
  ],
  'draft.tooMuchEmbedded': [
    'Los archivos incrustados superan 3 MB. Quite alguno o ponga un enlace.',
    'The embedded files exceed 3 MB. Remove one or give a link.',
  ],
  'draft.strayBrace': [
    'Hay una llave suelta. Un campo por completar lleva dos a cada lado.',
    'There is a stray brace. A field to fill in has two on each side.',
  ],
  'draft.endingArea': [
    'Este mensaje termina la alerta en toda su área. Para levantarla solo en una parte, descártelo y use «Actualizar».',
    'This message ends the alert over its whole area. To lift it in only a part, discard this and use "Update".',
  ],
  'caution.leavesNow': [
    'Rige más tarde, pero sale al aprobarse: las sirenas y los televisores no esperan.',
    'It takes effect later, but leaves on approval: sirens and televisions do not wait.',
  ],
  'caution.translation': [
    'El texto cambió en un idioma y no en otro ({{language}}). Compruebe que dicen lo mismo.',
    'The text changed in one language and not in another ({{language}}). Check that they say the same.',
  ],
  'caution.shapeAbroad': [
    'Alguna figura queda fuera del país. Revise si latitud y longitud están invertidas.',
    'A shape lies outside the country. Check whether latitude and longitude are swapped.',
  ],
  'caution.agencyCancelled': [
    'La agencia ya CANCELÓ la alerta de la que sale este mensaje. Léalo en la Bandeja antes de emitir.',
    'The agency has CANCELLED the alert that this message comes from. Read it in the Inbox before issuing.',
  ],
  'caution.agencyUpdated': [
    'La agencia ya sustituyó la alerta de la que sale este mensaje. Lea la nueva en la Bandeja antes de emitir.',
    'The agency has replaced the alert that this message comes from. Read the new one in the Inbox before issuing.',
  ],
  'draft.unreadable': ['Corrija el campo marcado en rojo.', 'Mend the field marked in red.'],
  'shapes.none': ['El archivo no contiene polígonos.', 'The file holds no polygons.'],
  'shapes.unreadable': [
    'Escriba cuatro o más pares latitud,longitud, o un par y el radio en km.',
    'Write four or more latitude,longitude pairs, or one pair and the radius in km.',
  ],
  'area.noBoundary': [
    '{{name}} no tiene límites importados. Impórtelos en Catálogos, o dibuje el área.',
    '{{name}} has no imported boundary. Import it under Catalogues, or draw the area.',
  ],
  'station.oid': [
    'Escriba el OID de la autoridad, como 2.49.0.0.218.0, o déjelo vacío.',
    "Write the authority's OID, such as 2.49.0.0.218.0, or leave it empty.",
  ],
  'draft.needsChannel': ['Elija al menos un canal.', 'Choose at least one channel.'],
  'draft.unfilled': ['Falta completar {{placeholder}}.', '{{placeholder}} has not been filled in.'],
  'draft.claimsToBeReal': ['Un simulacro no puede decir «{{phrase}}».', 'An exercise may not say "{{phrase}}".'],
  'draft.expired': [
    'La hora de vencimiento ya pasó. Elija una nueva vigencia.',
    'The expiry time has passed. Choose a new validity.',
  ],
  'draft.outsideJurisdiction': [
    'El área sale de su jurisdicción ({{name}}).',
    'The area goes outside your jurisdiction ({{name}}).',
  ],
  'draft.noDelivery': [
    'Ninguna salida llevaría este mensaje. Revise los canales y el área, o añada salidas en Equipos.',
    'No output would carry this message. Check the channels and the area, or add outputs in Equipment.',
  ],
  'draft.staleRevision': ['Este borrador cambió en otra ventana.', 'This draft was changed in another window.'],

  'alert.notEditable': ['Este mensaje ya no es un borrador.', 'This message is no longer a draft.'],
  'alert.notPending': ['Este mensaje ya no espera aprobación.', 'This message is no longer awaiting approval.'],
  'alert.changed': [
    'El mensaje o sus destinos cambiaron desde que los vio. Revíselos de nuevo.',
    'The message or its targets changed since you saw them. Review them again.',
  ],
  'alert.ownApproval': [
    'Nadie aprueba su propia alerta. Pida a otra persona, o use la excepción de operador único.',
    'Nobody approves their own alert. Ask another person, or use the lone-operator override.',
  ],
  'alert.superseded': [
    'Se emitió otro mensaje de esta alerta después de preparar este. Descártelo y empiece desde la alerta.',
    'Another message of this alert was issued after this one was prepared. Discard it and start from the alert.',
  ],
  'alert.closed': [
    'Esta alerta ya terminó. Si vuelve el peligro, emita una nueva.',
    'This alert has ended. If the danger returns, issue a new one.',
  ],
} as const satisfies Catalogue
