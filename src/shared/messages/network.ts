import type { Catalogue } from './catalogue.ts'

export const networkMessages = {
  'net.noName': [
    'No se encuentra {{host}}. Puede que no haya internet.',
    '{{host}} cannot be found. There may be no internet.',
  ],
  'net.refused': ['{{host}} rechaza la conexión.', '{{host}} refuses the connection.'],
  'net.unreachable': ['No hay camino hasta {{host}}.', 'There is no route to {{host}}.'],
  'net.timeout': ['{{host}} no respondió a tiempo.', '{{host}} did not answer in time.'],
  'net.tls': [
    'La conexión segura con {{host}} falló. Revise su certificado, el puerto y el reloj de este equipo.',
    "The secure connection to {{host}} failed. Check its certificate, the port and this computer's clock.",
  ],
  'net.cut': ['La conexión con {{host}} se cortó.', 'The connection to {{host}} was cut.'],
  'net.status': ['El servidor respondió con el código {{status}}.', 'The server answered with code {{status}}.'],
  'net.tooLarge': ['La respuesta supera {{megabytes}} MB.', 'The answer exceeds {{megabytes}} MB.'],
  'net.redirects': ['El servidor redirige sin fin.', 'The server redirects without end.'],
  'net.badAddress': [
    'La dirección debe empezar por http:// o https://.',
    'The address must begin with http:// or https://.',
  ],
  'net.internal': [
    'La fuente enlaza a {{host}}, dentro de la red propia. No se sigue, por seguridad.',
    'The source links to {{host}}, inside our own network. It is not followed, for safety.',
  ],

  'plan.onlyReal': ['Esta salida nunca lleva simulacros.', 'This output never carries an exercise.'],
  'feed.page': ['Página pública', 'Public page'],
  'feed.geojson': ['GeoJSON', 'GeoJSON'],
  'feed.pageRead': ['La página pública responde.', 'The public page answers.'],
  'feed.mapped': ['El GeoJSON incluye la alerta.', 'The GeoJSON holds the alert.'],
  'feed.unmapped': ['El GeoJSON ya no incluye la alerta.', 'The GeoJSON no longer holds the alert.'],
  'feed.cannotListen': [
    'No se puede abrir el puerto {{port}} en {{host}}: está ocupado, o esa dirección no es de este equipo.',
    "Port {{port}} cannot be opened on {{host}}: it is taken, or that address is not this computer's.",
  ],

  'webhook.secretShort': [
    'Use al menos 24 caracteres, o una clave whsec_ completa.',
    'Use at least 24 characters, or a whole whsec_ key.',
  ],
  'webhook.carries': ['Lleva este texto y el archivo CAP, firmados.', 'Carries this text and the CAP file, signed.'],
  'webhook.posted': ['Enviado al servidor.', 'Posted to the server.'],
  'webhook.accepted': ['El servidor lo aceptó (código {{status}}).', 'The server accepted it (code {{status}}).'],

  'mqtt.topic': ['Escriba un tema sin #, + ni $.', 'Write a topic with no #, + or $.'],
  'mqtt.carries': ['Publica el archivo CAP en {{topic}}.', 'Publishes the CAP file on {{topic}}.'],
  'mqtt.connected': [
    'El servidor MQTT aceptó la conexión. No se publicó nada.',
    'The MQTT broker accepted the connection. Nothing was published.',
  ],
  'mqtt.published': ['Publicado.', 'Published.'],
  'mqtt.acknowledged': ['El servidor MQTT acusó recibo.', 'The MQTT broker acknowledged it.'],
  'mqtt.refused': [
    'El servidor MQTT lo rechazó. Revise usuario, contraseña y permisos del tema.',
    "The MQTT broker refused. Check the user, the password and the topic's permissions.",
  ],

  'mail.address': ['Escriba una sola dirección de correo.', 'Write one e-mail address.'],
  'mail.carries': ['Se añaden la hora de vencimiento y el archivo CAP.', 'The expiry time and the CAP file are added.'],
  'mail.connected': [
    'El servidor de correo aceptó la conexión. No se envió nada.',
    'The mail server accepted the connection. Nothing was sent.',
  ],
  'mail.noRecipients': [
    'Este servidor no tiene destinatarios de alertas.',
    'This server has no recipients for alerts.',
  ],
  'mail.handed': ['Entregado al servidor de correo.', 'Handed to the mail server.'],
  'mail.accepted': [
    'El servidor de correo lo aceptó. No prueba que se haya leído.',
    'The mail server accepted it. That does not prove it was read.',
  ],
  'mail.refused': ['El servidor de correo lo rechazó.', 'The mail server refused.'],
} as const satisfies Catalogue
