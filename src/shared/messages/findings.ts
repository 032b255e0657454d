import type { FindingCode } from '../../protocols/cap/check/findings.ts'
import type { SignatureFault } from '../../protocols/signature/verify.ts'

type Texts = readonly [es: string, en: string]

/** What the CAP validator says. */
export const findingMessages = {
  'finding.MISSING_REQUIRED_ELEMENT': ['A <{{element}}> le falta <{{value}}>.', '<{{element}}> lacks <{{value}}>.'],
  'finding.UNSUPPORTED_ELEMENT': [
    '<{{element}}> no puede ir ahí, dentro de <{{value}}>.',
    '<{{element}}> may not stand there, inside <{{value}}>.',
  ],
  'finding.DUPLICATE_ELEMENT': ['<{{element}}> solo puede aparecer una vez.', '<{{element}}> may appear only once.'],
  'finding.INVALID_SEQUENCE': [
    '<{{element}}> debe ir antes de <{{value}}>.',
    '<{{element}}> must come before <{{value}}>.',
  ],
  'finding.UNSUPPORTED_ATTRIBUTE': [
    '<{{element}}> no admite el atributo «{{value}}».',
    '<{{element}}> takes no attribute "{{value}}".',
  ],
  'finding.INVALID_CHARACTERS': [
    'Hay texto suelto dentro de <{{element}}>: «{{value}}».',
    'There is loose text inside <{{element}}>: "{{value}}".',
  ],
  'finding.INVALID_ENUM_VALUE': [
    '«{{value}}» no es un valor de <{{element}}>; cuentan las mayúsculas y los espacios.',
    '"{{value}}" is not a value of <{{element}}>; case and spaces matter.',
  ],
  'finding.INVALID_DATE': [
    '«{{value}}» en <{{element}}> no es una fecha como 2026-03-01T10:00:00-06:00.',
    '"{{value}}" in <{{element}}> is not a time such as 2026-03-01T10:00:00-06:00.',
  ],
  'finding.INVALID_VALUE': [
    '«{{value}}» no tiene la forma que pide <{{element}}>.',
    '"{{value}}" does not have the form that <{{element}}> needs.',
  ],
  'finding.INVALID_IDENTIFIER': [
    'El identificador no puede estar vacío ni llevar espacios, comas, < o &.',
    'The identifier may not be empty or hold spaces, commas, < or &.',
  ],
  'finding.INVALID_SENDER': [
    'El remitente no puede estar vacío ni llevar espacios, comas, < o &.',
    'The sender may not be empty or hold spaces, commas, < or &.',
  ],
  'finding.IDENTIFIER_REUSED': [
    'Este remitente ya usó el identificador «{{value}}» en otro mensaje.',
    'This sender has used the identifier "{{value}}" for another message.',
  ],
  'finding.UTC_AS_PLUS_ZERO': [
    'En <{{element}}>, UTC se escribe -00:00, no +00:00.',
    'In <{{element}}>, UTC is written -00:00, not +00:00.',
  ],
  'finding.PRIVATE_NEEDS_ADDRESSES': [
    'Un mensaje privado necesita destinatarios.',
    'A private message needs addresses.',
  ],
  'finding.RESTRICTION_SCOPE_MISMATCH': [
    'Lleva una restricción, pero su alcance es «{{value}}».',
    'It has a restriction, but its scope is "{{value}}".',
  ],
  'finding.RESTRICTED_NEEDS_RESTRICTION': [
    'Un mensaje restringido debe decir cuál es la restricción.',
    'A restricted message must say what the restriction is.',
  ],
  'finding.UNBALANCED_QUOTES': [
    'En <{{element}}> quedan unas comillas sin cerrar.',
    'A quote in <{{element}}> is never closed.',
  ],
  'finding.INVALID_REFERENCES': [
    'La referencia «{{value}}» no es remitente,identificador,fecha.',
    'The reference "{{value}}" is not sender,identifier,sent.',
  ],
  'finding.UPDATE_OR_CANCEL_MUST_REFERENCE': [
    'Un mensaje {{value}} debe decir a qué mensajes se refiere.',
    'A message of type {{value}} must say which messages it refers to.',
  ],
  'finding.CIRCULAR_REFERENCE': ['El mensaje se refiere a sí mismo.', 'The message refers to itself.'],
  'finding.INVALID_LANGUAGE': [
    '«{{value}}» no es un código de idioma, como es-EC.',
    '"{{value}}" is not a language tag, such as es-EC.',
  ],
  'finding.INVALID_WEB': [
    '«{{value}}» no es una dirección completa, con https:// al inicio.',
    '"{{value}}" is not a whole address, starting with https://.',
  ],
  'finding.INVALID_MIME_TYPE': [
    '«{{value}}» no es un tipo de archivo, como image/png.',
    '"{{value}}" is not a media type, such as image/png.',
  ],
  'finding.INVALID_URI': ['«{{value}}» no es una dirección válida.', '"{{value}}" is not a valid address.'],
  'finding.RELATIVE_URI_MISSING_DEREF_URI': [
    '«{{value}}» es una dirección relativa, y el recurso no viene incluido.',
    '"{{value}}" is a relative address, and the resource is not embedded.',
  ],
  'finding.INVALID_DEREF_URI': ['El recurso incluido no está en base64.', 'The embedded resource is not base64.'],
  'finding.INVALID_RESOURCE_SIZE': [
    'El tamaño {{value}} no corresponde al recurso.',
    'The size {{value}} does not fit the resource.',
  ],
  'finding.INVALID_RESOURCE_DIGEST': [
    'El resumen no es el SHA-1 del recurso.',
    'The digest is not the SHA-1 of the resource.',
  ],
  'finding.INVALID_POLYGON': [
    'Un polígono lleva cuatro o más pares latitud,longitud válidos, y termina en el primero.',
    'A polygon takes four or more valid latitude,longitude pairs, and ends on the first.',
  ],
  'finding.INVALID_POLYGON_SELF_INTERSECTION': [
    'El polígono se cruza o se toca a sí mismo.',
    'The polygon crosses or touches itself.',
  ],
  'finding.INVALID_CIRCLE': [
    '«{{value}}» no es latitud,longitud y un radio en kilómetros.',
    '"{{value}}" is not latitude,longitude and a radius in kilometres.',
  ],
  'finding.INVALID_AREA': ['Hay un techo sin altitud.', 'There is a ceiling with no altitude.'],
  'finding.INVALID_ALTITUDE_CEILING_RANGE': [
    'El techo queda por debajo de la altitud.',
    'The ceiling is below the altitude.',
  ],
  'finding.SIGNATURE_MISPLACED': [
    'Una firma solo vale como hija de <alert>.',
    'A signature counts only as a child of <alert>.',
  ],

  'finding.ENCODING_MISDECLARED': [
    'El archivo no está en la codificación que declara; se leyó como {{value}}.',
    'The file is not in the encoding it declares; it was read as {{value}}.',
  ],
  'finding.POSTDATED_REFERENCE': [
    'Se refiere a «{{value}}», que es posterior.',
    'It refers to "{{value}}", which is later.',
  ],
  'finding.REPEATED_REFERENCE': ['La referencia «{{value}}» está repetida.', 'The reference "{{value}}" is repeated.'],
  'finding.NOTE_EXPECTED': [
    'Un mensaje {{value}} debería explicarse en <note>.',
    'A message of kind {{value}} should explain itself in <note>.',
  ],
  'finding.PASSWORD_DEPRECATED': [
    '<password> ya no se usa, y cualquiera puede leerlo.',
    '<password> is no longer used, and anyone can read it.',
  ],
  'finding.INFO_OVERRIDES_EARLIER': [
    'Contradice a un bloque anterior sobre «{{value}}»; solo puede ampliarlo.',
    'It contradicts an earlier block about "{{value}}", which it may only add to.',
  ],
  'finding.ASSESS_IN_PUBLIC_WARNING': [
    '«Assess» no es una instrucción para el público.',
    '"Assess" is not an instruction for the public.',
  ],
  'finding.CERTAINTY_VERY_LIKELY_DEPRECATED': [
    '«Very Likely» ya no se usa; se lee como «Likely».',
    '"Very Likely" is no longer used; it is read as "Likely".',
  ],
  'finding.HEADLINE_OVER_160': [
    'El titular tiene {{value}} caracteres; la norma sugiere hasta 160.',
    'The headline has {{value}} characters; the standard suggests up to 160.',
  ],
  'finding.ACRONYM_WITH_DOTS': [
    'La sigla «{{value}}» debería ir en mayúsculas y sin puntos.',
    'The acronym "{{value}}" should be in capitals, with no dots.',
  ],
  'finding.HOLES_NOT_SUPPORTED': [
    'CAP no tiene huecos: casi todos los receptores avisarán también dentro de este.',
    'CAP has no holes: nearly all receivers will warn inside this one too.',
  ],
  'finding.TEXT_CONTAINS_HTML_ENTITIES': [
    'El texto lleva «{{value}}», que se mostrará tal cual.',
    'The text holds "{{value}}", which will be shown as it is.',
  ],
  'finding.TEXT_CONTAINS_HTML_TAGS': [
    'El texto lleva HTML («{{value}}»), que se mostrará tal cual.',
    'The text holds HTML ("{{value}}"), which will be shown as it is.',
  ],
  'finding.SAME_TEXT_DIFFERENT_LANGUAGE': [
    'Este texto es igual en otro idioma; puede faltar traducirlo.',
    'This text is the same in another language; it may be untranslated.',
  ],
  'finding.SIGNATURE_FAILED': ['La firma no se pudo comprobar.', 'The signature could not be verified.'],
  'finding.SIGNATURE_NOT_THE_PINNED_ONE': [
    '{{value}} firma con una clave conocida, y este mensaje no la lleva.',
    '{{value}} signs with a known key, and this message does not carry it.',
  ],
  'finding.INFO_IS_REQUIRED': [
    'No tiene <info>: no hay nada que mostrar al público.',
    'It has no <info>: there is nothing to show the public.',
  ],
  'finding.CATEGORIES_MUST_MATCH': [
    'Los bloques <info> no tienen las mismas categorías.',
    'The <info> blocks do not have the same categories.',
  ],
  'finding.EVENT_CODES_MUST_MATCH': [
    'Los bloques <info> no tienen los mismos códigos de evento.',
    'The <info> blocks do not have the same event codes.',
  ],
  'finding.DESCRIPTION_IS_REQUIRED': [
    'Falta la descripción, que los agregadores exigen.',
    'There is no description, which aggregators require.',
  ],
  'finding.WEB_IS_REQUIRED': [
    'Falta la dirección web, que los agregadores exigen.',
    'There is no web address, which aggregators require.',
  ],
  'finding.EXPIRES_IS_REQUIRED': [
    'No tiene vencimiento: cada receptor decidirá cuánto dura.',
    'It has no expiry: each receiver will decide how long it lasts.',
  ],
  'finding.URGENCY_IS_REQUIRED': ['Falta la urgencia.', 'There is no urgency.'],
  'finding.SEVERITY_IS_REQUIRED': ['Falta la severidad.', 'There is no severity.'],
  'finding.CERTAINTY_IS_REQUIRED': ['Falta la certeza.', 'There is no certainty.'],
  'finding.AREA_IS_REQUIRED': ['No dice a qué área afecta.', 'It does not say which area it concerns.'],
  'finding.CIRCLE_POLYGON_OR_GEOCODE_IS_REQUIRED': [
    'El área no tiene polígono, círculo ni código: nadie puede ubicarla.',
    'The area has no polygon, circle or geocode: nobody can place it.',
  ],
  'finding.EFFECTIVE_NOT_AFTER_EXPIRES': [
    'Vence antes de enviarse o de entrar en vigor.',
    'It expires before it is sent or takes effect.',
  ],
  'finding.ONSET_AFTER_EXPIRES': ['Vence antes de que empiece el evento.', 'It expires before the event begins.'],
  'finding.AUTHORITY_OID_AS_IDENTIFIER': [
    '2.49.0.0 nombra a una autoridad ante la OMM; sus mensajes empiezan por 2.49.0.1.',
    '2.49.0.0 names an authority at WMO; its messages start with 2.49.0.1.',
  ],

  'finding.LANGUAGE_MISSING': [
    'No dice su idioma, así que se toma por inglés.',
    'It names no language, and so is taken to be English.',
  ],
  'finding.SENDER_NAME_STRONGLY_RECOMMENDED': [
    'Conviene dar el nombre de quien emite.',
    "The issuer's name should be given.",
  ],
  'finding.RESPONSE_TYPE_STRONGLY_RECOMMENDED': [
    'Conviene dar el tipo de respuesta.',
    'A response type should be given.',
  ],
  'finding.INSTRUCTION_STRONGLY_RECOMMENDED': [
    'Conviene decir qué debe hacer la gente.',
    'It should say what people are to do.',
  ],
  'finding.CONTACT_IS_RECOMMENDED': ['Conviene dar un contacto.', 'A contact should be given.'],
  'finding.CIRCLE_POLYGON_ENCOURAGED': [
    'El área solo tiene códigos; quien no los conozca no podrá ubicarla.',
    'The area has only geocodes; those who do not know them cannot place it.',
  ],
  'finding.TEST_ALERT_DISCOURAGED': [
    'Es una prueba: no debería ir en un canal público.',
    'It is a test, and should not be in a public feed.',
  ],
  'finding.HEADLINE_TOO_LONG': [
    'El titular tiene {{value}} caracteres; algunos receptores cortan en 140.',
    'The headline has {{value}} characters; some receivers cut it at 140.',
  ],
  'finding.EVENT_TOO_LONG': [
    'El evento tiene {{value}} caracteres; la OMM admite 35.',
    'The event has {{value}} characters; WMO allows 35.',
  ],
  'finding.HEADLINE_AND_DESCRIPTION_SHOULD_DIFFER': [
    'La descripción solo repite el titular.',
    'The description only repeats the headline.',
  ],
  'finding.DESCRIPTION_AND_INSTRUCTION_SHOULD_DIFFER': [
    'La instrucción solo repite la descripción.',
    'The instruction only repeats the description.',
  ],
  'finding.UNKNOWN_URGENCY_DISCOURAGED': [
    'Conviene evitar la urgencia desconocida.',
    'An unknown urgency is best avoided.',
  ],
  'finding.UNKNOWN_SEVERITY_DISCOURAGED': [
    'Conviene evitar la severidad desconocida.',
    'An unknown severity is best avoided.',
  ],
  'finding.UNKNOWN_CERTAINTY_DISCOURAGED': [
    'Conviene evitar la certeza desconocida.',
    'An unknown certainty is best avoided.',
  ],
  'finding.NONZERO_CIRCLE_RADIUS_RECOMMENDED': [
    'Un círculo de radio 0 no abarca a nadie.',
    'A circle of radius 0 covers nobody.',
  ],
  'finding.EVENTS_IN_SAME_LANGUAGE_SHOULD_MATCH': [
    '«{{value}}» difiere del evento de otro bloque del mismo idioma.',
    '"{{value}}" differs from the event of another block in the same language.',
  ],
  'finding.EMPTY_GEOCODE_FIELD': ['Un código de área no tiene nombre o valor.', 'A geocode has no name or no value.'],
  'finding.TIME_IN_UTC': [
    '<{{element}}> está en UTC; el público entiende mejor la hora local.',
    '<{{element}}> is in UTC; local time serves the public better.',
  ],
  'finding.TIME_BEFORE_SENT': [
    'Entra en vigor ({{value}}) antes de enviarse.',
    'It takes effect ({{value}}) before it is sent.',
  ],
  'finding.MANY_VERTICES': [
    'El polígono tiene {{value}} puntos; se recomiendan unos 100.',
    'The polygon has {{value}} points; about 100 are recommended.',
  ],
  'finding.RESOURCE_SIZE_RECOMMENDED': ['Conviene dar el tamaño del recurso.', "The resource's size should be given."],
  'finding.EMBEDDED_RESOURCE': [
    'El recurso va incluido: sirve por radiodifusión, pero en internet conviene un enlace.',
    'The resource is embedded: that suits broadcast, but on the internet a link is better.',
  ],

  'signatureFault.altered': [
    'La firma no corresponde al texto: cambió después de firmarse, aunque sea solo en los espacios.',
    'The signature does not fit the text, which changed after signing, if only in its spaces.',
  ],
  'signatureFault.wrongKey': [
    'La firma no corresponde a ninguna clave del archivo ni a las conocidas.',
    "The signature fits neither the file's keys nor the known ones.",
  ],
  'signatureFault.noKey': [
    'El archivo no trae su clave, y no se conoce ninguna de este remitente.',
    'The file carries no key, and none is known for this sender.',
  ],
  'signatureFault.partial': [
    'La firma no abarca toda la alerta, así que no cuenta.',
    'The signature does not cover the whole alert, and so does not count.',
  ],
  'signatureFault.unsupported': [
    'La firma está mal formada o usa un método que no se conoce.',
    'The signature is malformed or uses a method that is not known.',
  ],
} as const satisfies Record<`finding.${FindingCode}` | `signatureFault.${SignatureFault}`, Texts>
