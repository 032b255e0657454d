import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const hazardTexts = {
  'hazards.title': ['Capas de amenazas', 'Hazard layers'],
  'hazards.inbox': ['Alertas de otras agencias', "Other agencies' alerts"],
  'hazards.nothing': ['aún sin datos', 'no data yet'],
  'hazards.failing': ['no se renueva', 'not being renewed'],
  'hazards.depth': ['{{km}} km de profundidad', '{{km}} km deep'],
  'hazards.level.green': ['nivel verde', 'green level'],
  'hazards.level.orange': ['nivel naranja', 'orange level'],
  'hazards.level.red': ['nivel rojo', 'red level'],
  'hazards.type.earthquake': ['Sismo', 'Earthquake'],
  'hazards.type.quarry blast': ['Voladura', 'Quarry blast'],
  'hazards.type.explosion': ['Explosión', 'Explosion'],
  'hazards.type.EQ': ['Sismo', 'Earthquake'],
  'hazards.type.TC': ['Ciclón', 'Cyclone'],
  'hazards.type.FL': ['Inundación', 'Flood'],
  'hazards.type.VO': ['Volcán', 'Volcano'],
  'hazards.type.DR': ['Sequía', 'Drought'],
  'hazards.type.WF': ['Incendio', 'Wildfire'],
  'hazards.type.TS': ['Tsunami', 'Tsunami'],
} as const satisfies Catalogue
