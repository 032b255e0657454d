/**
 * El Salvador since 2024: each department's number, west to east, and its municipalities by their compass word.
 * A district is its number within the department and its name, with other spellings after a bar.
 */
export const SALVADORAN_DISTRICTS: Record<string, { number: string; municipalities: Record<string, string> }> = {
  Ahuachapán: {
    number: '01',
    municipalities: {
      Centro: '01 Ahuachapán, 02 Apaneca, 04 Concepción de Ataco, 11 Tacuba',
      Norte: '03 Atiquizaya, 05 El Refugio, 09 San Lorenzo, 12 Turín',
      Sur: '06 Guaymango, 07 Jujutla, 08 San Francisco Menéndez, 10 San Pedro Puxtla',
    },
  },
  'Santa Ana': {
    number: '02',
    municipalities: {
      Centro: '10 Santa Ana',
      Este: '02 Coatepeque, 04 El Congo',
      Norte: '06 Masahuat, 07 Metapán, 11 Santa Rosa Guachipilín, 13 Texistepeque',
      Oeste:
        '01 Candelaria de la Frontera, 03 Chalchuapa, 05 El Porvenir, 08 San Antonio Pajonal, 09 San Sebastián Salitrillo, 12 Santiago de la Frontera',
    },
  },
  Sonsonate: {
    number: '03',
    municipalities: {
      Centro: '09 Nahulingo, 11 San Antonio del Monte, 14 Santo Domingo de Guzmán, 15 Sonsonate, 16 Sonzacate',
      Este: '02 Armenia, 03 Caluco, 04 Cuisnahuat, 05 Santa Isabel Ishuatán, 06 Izalco, 12 San Julián',
      Norte: '07 Juayúa, 08 Nahuizalco, 10 Salcoatitán, 13 Santa Catarina Masahuat',
      Oeste: '01 Acajutla',
    },
  },
  Chalatenango: {
    number: '04',
    municipalities: {
      Centro:
        '01 Agua Caliente, 08 Dulce Nombre de María, 10 El Paraíso, 13 La Reina, 16 Nueva Concepción, 22 San Fernando, 24 San Francisco Morazán, 31 San Rafael, 32 Santa Rita, 33 Tejutla',
      Norte: '04 Citalá, 12 La Palma, 25 San Ignacio',
      Sur: '02 Arcatao, 03 Azacualpa, 05 Comalapa, 06 Concepción Quezaltepeque, 07 Chalatenango, 09 El Carrizal, 11 La Laguna, 14 Las Vueltas, 15 Nombre de Jesús, 17 Nueva Trinidad, 18 Ojos de Agua, 19 Potonico, 20 San Antonio de la Cruz, 21 San Antonio Los Ranchos, 23 San Francisco Lempa, 26 San Isidro Labrador, 27 San José Cancasque|Cancasque, 28 San José Las Flores|Las Flores, 29 San Luis del Carmen, 30 San Miguel de Mercedes',
    },
  },
  'La Libertad': {
    number: '05',
    municipalities: {
      Centro: '02 Ciudad Arce, 15 San Juan Opico|Opico',
      Costa: '05 Chiltiupán, 08 Jicalapa, 09 La Libertad, 18 Tamanique, 20 Teotepeque',
      Este: '01 Antiguo Cuscatlán, 06 Huizúcar, 10 Nuevo Cuscatlán, 14 San José Villanueva, 22 Zaragoza',
      Norte: '12 Quezaltepeque, 16 San Matías, 17 San Pablo Tacachico',
      Oeste: '03 Colón, 07 Jayaque, 13 Sacacoyo, 19 Talnique, 21 Tepecoyo',
      Sur: '04 Comasagua, 11 Santa Tecla|Nueva San Salvador',
    },
  },
  'San Salvador': {
    number: '06',
    municipalities: {
      Centro: '03 Ayutuxtepeque, 04 Cuscatancingo, 08 Mejicanos, 14 San Salvador, 19 Ciudad Delgado|Delgado',
      Este: '07 Ilopango, 13 San Martín, 17 Soyapango, 18 Tonacatepeque',
      Norte: '01 Aguilares, 05 El Paisnal, 06 Guazapa',
      Oeste: '02 Apopa, 09 Nejapa',
      Sur: '10 Panchimalco, 11 Rosario de Mora, 12 San Marcos, 15 Santiago Texacuangos, 16 Santo Tomás',
    },
  },
  Cuscatlán: {
    number: '07',
    municipalities: {
      Norte:
        '06 Oratorio de Concepción, 07 San Bartolomé Perulapía, 09 San José Guayabal, 10 San Pedro Perulapán, 15 Suchitoto',
      Sur: '01 Candelaria, 02 Cojutepeque, 03 El Carmen, 04 El Rosario, 05 Monte San Juan, 08 San Cristóbal, 11 San Rafael Cedros, 12 San Ramón, 13 Santa Cruz Analquito, 14 Santa Cruz Michapa, 16 Tenancingo',
    },
  },
  'La Paz': {
    number: '08',
    municipalities: {
      Centro:
        '02 El Rosario, 03 Jerusalén, 04 Mercedes La Ceiba, 06 Paraíso de Osorio, 07 San Antonio Masahuat, 08 San Emigdio, 12 San Juan Tepezontes, 14 San Miguel Tepezontes, 16 San Pedro Nonualco, 18 Santa María Ostuma, 19 Santiago Nonualco, 22 San Luis La Herradura',
      Este: '10 San Juan Nonualco, 17 San Rafael Obrajuelo, 21 Zacatecoluca',
      Oeste:
        '01 Cuyultitán, 05 Olocuilta, 09 San Francisco Chinameca, 11 San Juan Talpa, 13 San Luis Talpa, 15 San Pedro Masahuat, 20 Tapalhuaca',
    },
  },
  Cabañas: {
    number: '09',
    municipalities: {
      Este: '02 Guacotecti, 05 San Isidro, 06 Sensuntepeque, 08 Victoria, 09 Dolores|Villa Dolores',
      Oeste: '01 Cinquera, 03 Ilobasco, 04 Jutiapa, 07 Tejutepeque',
    },
  },
  'San Vicente': {
    number: '10',
    municipalities: {
      Norte:
        '01 Apastepeque, 04 Santa Clara, 05 Santo Domingo, 06 San Esteban Catarina, 07 San Ildefonso, 08 San Lorenzo, 09 San Sebastián',
      Sur: '02 Guadalupe, 03 San Cayetano Istepeque, 10 San Vicente, 11 Tecoluca, 12 Tepetitán, 13 Verapaz',
    },
  },
  Usulután: {
    number: '11',
    municipalities: {
      Este: '03 California, 04 Concepción Batres, 06 Ereguayquín, 10 Jucuarán, 13 Ozatlán, 17 San Dionisio, 18 Santa Elena, 20 Santa María, 22 Tecapán, 23 Usulután',
      Norte:
        '01 Alegría, 02 Berlín, 05 El Triunfo, 07 Estanzuelas, 09 Jucuapa, 11 Mercedes Umaña, 12 Nueva Granada, 16 San Buenaventura|San Buena Ventura, 21 Santiago de María',
      Oeste: '08 Jiquilisco, 14 Puerto El Triunfo, 15 San Agustín, 19 San Francisco Javier',
    },
  },
  'San Miguel': {
    number: '12',
    municipalities: {
      Centro: '03 Comacarán, 06 Chirilagua, 09 Moncagua, 12 Quelepa, 17 San Miguel, 20 Uluazapa',
      Norte:
        '01 Carolina, 02 Ciudad Barrios, 04 Chapeltique, 11 Nuevo Edén de San Juan, 13 San Antonio del Mosco|San Antonio, 14 San Gerardo, 16 San Luis de la Reina, 19 Sesori',
      Oeste: '05 Chinameca, 07 El Tránsito, 08 Lolotique, 10 Nueva Guadalupe, 15 San Jorge, 18 San Rafael Oriente',
    },
  },
  Morazán: {
    number: '13',
    municipalities: {
      Norte:
        '01 Arambala, 02 Cacaopera, 03 Corinto, 07 El Rosario, 10 Joateca, 11 Jocoaitique, 14 Meanguera, 16 Perquín, 18 San Fernando, 20 San Isidro, 24 Torola',
      Sur: '04 Chilanga, 05 Delicias de Concepción, 06 El Divisadero, 08 Gualococti, 09 Guatajiagua|Guatajiaga, 12 Jocoro, 13 Lolotiquillo, 15 Osicala, 17 San Carlos, 19 San Francisco Gotera, 21 San Simón, 22 Sensembra, 23 Sociedad, 25 Yamabal, 26 Yoloaiquín',
    },
  },
  'La Unión': {
    number: '14',
    municipalities: {
      Norte:
        '01 Anamorós, 02 Bolívar, 03 Concepción de Oriente, 06 El Sauce, 09 Lislique, 11 Nueva Esparta, 12 Pasaquina, 13 Polorós, 15 San José, 16 Santa Rosa de Lima',
      Sur: '04 Conchagua, 05 El Carmen, 07 Intipucá, 08 La Unión, 10 Meanguera del Golfo, 14 San Alejo, 17 Yayantique, 18 Yucuaiquín',
    },
  },
}
