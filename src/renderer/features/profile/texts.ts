import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const profileTexts = {
  'setup.tagline': ['Consola de protección civil', 'Civil protection console'],
  'setup.demo': ['Ver la demostración', 'See the demo'],
  'setup.demoDetail': [
    'Un día inventado en la costa de Ecuador, con televisión, radios y sirenas simuladas. Nada sale de este equipo.',
    'An invented day on the coast of Ecuador, with simulated television, radios and sirens. Nothing leaves this computer.',
  ],
  'setup.demoStarting': ['Preparando la demostración…', 'Preparing the demo…'],
  'setup.real': ['Configurar una estación real', 'Set up a real station'],
  'setup.realDetail': [
    'Elija el país, el nombre y el primer administrador. No contacta con ningún equipo hasta que usted lo añada.',
    'Choose the country, the name and the first administrator. It contacts no device until you add one.',
  ],
  'setup.title': ['Nueva estación', 'New station'],
  'setup.administrator': ['Primer administrador', 'First administrator'],
  'setup.create': ['Crear la estación', 'Create the station'],
  'profile.country': ['País', 'Country'],
  'profile.country.EC': ['Ecuador', 'Ecuador'],
  'profile.country.SV': ['El Salvador', 'El Salvador'],
  'profile.name': ['Nombre de la estación', 'Station name'],
  'profile.nameHint': ['Firma las alertas. Por ejemplo: COE Manta.', 'It signs the alerts. For example: Manta EOC.'],
  'profile.timeZone': ['Zona horaria', 'Time zone'],
  'profile.oid': ['OID de la OMM (opcional)', 'WMO OID (optional)'],
  'profile.oidHint': [
    'El de su institución en el registro de autoridades de alerta.',
    "Your institution's, in the register of alerting authorities.",
  ],
  'profile.sender': ['Remitente CAP', 'CAP sender'],
  'profile.senderHint': [
    'Identifica a esta estación ante otros sistemas. Debe ser único en el mundo.',
    'Identifies this station to other systems. It must be unique worldwide.',
  ],
  'profile.identity': ['Identidad', 'Identity'],
  'profile.mode': ['Modo de trabajo', 'Working mode'],
  'profile.mode.live': [
    'Modo real: las alertas nuevas son reales y salen por las salidas reales.',
    'Live mode: new alerts are real and leave by the live outputs.',
  ],
  'profile.mode.exercise': [
    'Simulacro: las alertas nuevas son de ejercicio y salen por las salidas de ensayo. Las alertas reales ya emitidas siguen en el aire.',
    'Exercise: new alerts are exercises and leave by the rehearsal outputs. Real alerts already issued stay on air.',
  ],
  'profile.exerciseOrDrill': [
    'El modo simulacro cambia esta estación, para ensayar con sus equipos. «Simulacro», arriba, reproduce un escenario aparte y la deja de guardia.',
    'Exercise mode changes this station, to rehearse with its devices. "Drill", above, plays a scenario apart and leaves it on watch.',
  ],
  'profile.startExercise': ['Pasar al modo simulacro', 'Switch to exercise mode'],
  'profile.endExercise': ['Volver al modo real', 'Return to live mode'],
  'setup.createAccount': ['Crear la cuenta', 'Create the account'],
} as const satisfies Catalogue
