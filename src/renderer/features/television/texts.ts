import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const televisionTexts = {
  'channel.television': ['Televisión', 'Television'],
  'channel.television.short': ['TV', 'TV'],
  'tv.destination': ['Destino del flujo', 'Stream destination'],
  'tv.destination.udp': ['Red (UDP)', 'Network (UDP)'],
  'tv.destination.file': ['Archivo', 'File'],
  'tv.path': ['Archivo .ts', '.ts file'],
  'tv.networkName': ['Nombre de la red', 'Network name'],
  'tv.serviceName': ['Nombre del servicio', 'Service name'],
  'tv.networkId': ['Identificador de red', 'Network id'],
  'tv.physicalChannel': ['Canal UHF', 'UHF channel'],
  'tv.virtualChannel': ['Canal virtual', 'Virtual channel'],
  'tv.carouselKbps': ['Carrusel (kbit/s)', 'Carousel (kbit/s)'],
  'tv.wakeThreshold': ['Encender televisores con', 'Wake televisions for'],
  'tv.areaCodes': ['Códigos de área EWBS', 'EWBS area codes'],
  'tv.areaCodesHint': [
    'Los asigna el regulador de su país; Atalaya no trae ninguno. Sin códigos sale el texto, pero no se enciende ningún televisor.',
    "Your country's regulator assigns them; Atalaya ships none. With no codes the text goes out, but no television is woken.",
  ],
  'tv.addAreaCode': ['Añadir código', 'Add code'],
  'tv.areaCode': ['Código (hexadecimal)', 'Code (hexadecimal)'],
  'tv.area': ['Zona', 'Zone'],
  'tv.everyAlert': ['Con todas las alertas', 'With every alert'],
} as const satisfies Catalogue
