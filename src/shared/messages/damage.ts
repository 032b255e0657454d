import type { Catalogue } from './catalogue.ts'

export const damageMessages = {
  'input.number': ['Escriba un número. Ejemplo: 1500.', 'Write a number. Example: 1500.'],
  'damage.needsType': ['Elija el tipo de afectación.', 'Choose the type of damage.'],
  'damage.wholeNumber': ['Escriba un número entero.', 'Write a whole number.'],
  'damage.needsFigure': [
    'Escriba la cantidad, o elija «Sí, sin contar» o «No reportado».',
    'Write the quantity, or choose "Yes, not yet counted" or "Not reported".',
  ],
  'damage.tooManyPeople': [
    'Hay {{people}} fichas de personas, más que la cantidad. Suba la cantidad o quite fichas.',
    "There are {{people}} people's records, more than the quantity. Raise the quantity or remove records.",
  ],
  'damage.notPeople': [
    'Solo las afectaciones a personas llevan fichas.',
    "Only damage to people has people's records.",
  ],
  'damage.personTwice': [
    'Una persona quedaría contada en dos afectaciones. Si deshace una localización, anule primero aquella a la que pasó.',
    'A person would be counted under two entries. To undo a finding, first disable the one they moved to.',
  ],
  'damage.reassessed': [
    'Otra persona acaba de evaluar esto mismo. No se guardó nada: revise su cifra antes de insistir.',
    'Someone else has just assessed the same thing. Nothing was saved: look at their figure before you insist.',
  ],
  'damage.alreadySaved': [
    'Esta afectación ya se guardó. Cierre el formulario y use «Actualizar».',
    'This damage was already saved. Close the form and use "Update".',
  ],
  'damage.falseIncident': ['Un incidente ficticio no lleva afectaciones.', 'A false incident takes no damage.'],
  'damage.fewerMissing': [
    'Aquí solo hay {{count}} personas desaparecidas sin ficha.',
    'Only {{count}} missing people here have no record.',
  ],
  'damage.typeFixed': [
    'La categoría y la unidad no cambian, porque alterarían las cifras ya guardadas. Cree otro tipo.',
    'The category and the unit do not change, since that would alter saved figures. Create another type.',
  ],
  'shelter.roofTooLarge': ['No puede superar el área total.', 'It cannot exceed the total area.'],
  'shelter.alreadyOpen': ['El albergue ya está abierto.', 'The shelter is open already.'],
  'shelter.notOpen': ['El albergue ya no está abierto.', 'The shelter is no longer open.'],
  'shelter.closeFirst': ['Cierre el albergue antes de anularlo.', 'Close the shelter before you disable it.'],
  'shelter.overlaps': [
    'En esa fecha el albergue seguía abierto por otra apertura.',
    'At that time the shelter was still open under another opening.',
  ],
  'shelter.outsideStay': [
    'La fecha debe quedar entre la apertura y el cierre del albergue.',
    "The time must lie between the shelter's opening and its closing.",
  ],
  'shelter.censusOutside': ['Un censo quedaría fuera de esas fechas.', 'A census would be left outside those times.'],
  'shelter.tooManyFamilies': ['Hay más familias que personas.', 'There are more families than people.'],
  'report.needsRecord': [
    'Este informe es de un solo registro: indique cuál.',
    'This report is of one record: say which.',
  ],
  'report.badPeriod': ['El final debe ser posterior al inicio.', 'The end must be after the start.'],
  'report.tooLong': [
    'El informe supera las {{limit}} filas que caben en este formato. Acote los filtros o elija otro formato.',
    'The report exceeds the {{limit}} rows that fit this format. Narrow the filters or choose another format.',
  ],
  'report.tooDemanding': [
    'El informe pide demasiada memoria o tiempo. Acote los filtros.',
    'The report takes too much memory or time. Narrow the filters.',
  ],
  'report.largeLogo': [
    'El logotipo supera los {{megapixels}} megapíxeles. Redúzcalo.',
    'The logo exceeds {{megapixels}} megapixels. Make it smaller.',
  ],
  'report.badLogo': [
    'El logotipo debe ser una imagen PNG o JPEG completa.',
    'The logo must be a whole PNG or JPEG image.',
  ],
} as const satisfies Catalogue
