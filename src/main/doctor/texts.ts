import type { Catalogue } from '../../shared/messages/catalogue.ts'

export const TEXTS = {
  ok: ['bien', 'ok'],
  missing: ['falta', 'missing'],
  problem: ['PROBLEMA', 'PROBLEM'],
  fit: ['Este equipo puede ser una estación.', 'This computer can run a station.'],
  fitInPart: [
    'Este equipo puede ser una estación. Lo que falta solo afecta a la parte que se nombra.',
    'This computer can run a station. What is missing affects only the part that is named.',
  ],
  unfit: [
    'Resuelva los problemas antes de confiar en una estación en este equipo.',
    'Mend the problems before relying on a station on this computer.',
  ],

  runtime: ['Node {{version}} en {{system}}', 'Node {{version}} on {{system}}'],
  sqlite: ['SQLite {{version}}', 'SQLite {{version}}'],
  sqliteFails: ['SQLite no carga: {{detail}}', 'SQLite does not load: {{detail}}'],
  reinstall: [
    'Instale Atalaya de nuevo. En Linux necesita glibc 2.34: Debian 12, Ubuntu 22.04 o posteriores.',
    'Install Atalaya again. On Linux it needs glibc 2.34: Debian 12, Ubuntu 22.04 or later.',
  ],
  modem: ['El código del módem ISDB-T carga', "The ISDB-T modem's code loads"],
  modemFails: ['El código del módem ISDB-T no carga: {{detail}}', "The ISDB-T modem's code does not load: {{detail}}"],
  modemAdvice: [
    'Instale Atalaya de nuevo. El procesador necesita SSE4.1 o NEON.',
    'Install Atalaya again. The processor needs SSE4.1 or NEON.',
  ],

  folder: ['Se puede escribir en {{path}}; quedan {{free}} GB', '{{path}} can be written; {{free}} GB are free'],
  folderFails: ['No se puede escribir en {{path}} ({{code}})', '{{path}} cannot be written ({{code}})'],
  folderAdvice: [
    'Dé permiso a este usuario, o elija otra carpeta con --data.',
    'Give this user permission, or choose another folder with --data.',
  ],
  diskAdvice: [
    'Libere al menos {{least}} GB: con el disco lleno no se puede aprobar una alerta.',
    'Free at least {{least}} GB: with a full disk no alert can be approved.',
  ],
  station: ['Estación: {{name}}', 'Station: {{name}}'],
  noStation: ['Aún no hay estación: la consola ofrece crearla', 'No station yet: the console offers to create one'],
  clock: ['El reloj marca {{now}}', 'The clock reads {{now}}'],
  clockBehind: ['El reloj marca {{now}}, antes de {{since}}', 'The clock reads {{now}}, which is before {{since}}'],
  clockAdvice: [
    'Ponga el reloj en hora: las alertas se fechan y caducan según él.',
    'Set the clock: alerts are dated, and expire, by it.',
  ],

  ffmpeg: ['ffmpeg {{version}}', 'ffmpeg {{version}}'],
  noFfmpeg: [
    'Sin ffmpeg, la televisión no lleva imagen ni sonido',
    'With no ffmpeg, television has no picture or sound',
  ],
  ffmpegLacks: [
    'A ffmpeg {{version}} le falta {{parts}}, que la imagen y el sonido de la televisión necesitan',
    "ffmpeg {{version}} lacks {{parts}}, which television's picture and sound need",
  ],
  'ffmpeg.linux': ['sudo apt install ffmpeg', 'sudo apt install ffmpeg'],
  'ffmpeg.win32': [
    'winget install Gyan.FFmpeg, o indique un ffmpeg.exe en ATALAYA_FFMPEG',
    'winget install Gyan.FFmpeg, or name an ffmpeg.exe in ATALAYA_FFMPEG',
  ],
  'ffmpeg.darwin': [
    'brew install ffmpeg, o indique en ATALAYA_FFMPEG uno con libx264 y drawtext',
    'brew install ffmpeg, or name one with libx264 and drawtext in ATALAYA_FFMPEG',
  ],

  gnuRadio: ['GNU Radio {{version}}, en {{python}}', 'GNU Radio {{version}}, in {{python}}'],
  noGnuRadio: [
    'Sin GNU Radio 3.10 no se puede usar un Pluto ni un RTL-SDR',
    'With no GNU Radio 3.10, neither a Pluto nor an RTL-SDR can be used',
  ],
  'gnuRadio.linux': ['sudo apt install gnuradio', 'sudo apt install gnuradio'],
  'gnuRadio.win32': [
    'Instale radioconda e indique su python.exe en ATALAYA_PYTHON',
    'Install radioconda, and name its python.exe in ATALAYA_PYTHON',
  ],
  'gnuRadio.darwin': [
    'Instale radioconda e indique su python en ATALAYA_PYTHON',
    'Install radioconda, and name its python in ATALAYA_PYTHON',
  ],
  pluto: ['Controlador del Pluto (gr-iio)', "The Pluto's driver (gr-iio)"],
  noPluto: ['Sin gr-iio no se puede usar un Pluto', 'With no gr-iio, a Pluto cannot be used'],
  rtlSdr: ['Controlador del RTL-SDR (SoapySDR)', "The RTL-SDR's driver (SoapySDR)"],
  noRtlSdr: [
    'Sin su módulo de SoapySDR no se puede usar un RTL-SDR',
    'With no SoapySDR module for it, an RTL-SDR cannot be used',
  ],
  'rtlSdr.linux': ['sudo apt install soapysdr0.8-module-rtlsdr', 'sudo apt install soapysdr0.8-module-rtlsdr'],
  'rtlSdr.win32': ['conda install soapysdr-module-rtlsdr', 'conda install soapysdr-module-rtlsdr'],
  'rtlSdr.darwin': ['conda install soapysdr-module-rtlsdr', 'conda install soapysdr-module-rtlsdr'],

  ports: ['Puertos serie: {{ports}}', 'Serial ports: {{ports}}'],
  noPorts: ['No hay ningún puerto serie conectado', 'No serial port is plugged in'],
  serialFails: ['El controlador serie no carga: {{detail}}', 'The serial driver does not load: {{detail}}'],
  portsDenied: ['Este usuario no puede abrir {{ports}}', 'This user may not open {{ports}}'],
  portsDeniedAdvice: [
    'sudo usermod -aG dialout $USER, y vuelva a iniciar sesión',
    'sudo usermod -aG dialout $USER, then sign out and in again',
  ],
  noUdev: [
    'Sin udevadm no se listan los puertos serie: hay que escribir su nombre',
    'With no udevadm, serial ports are not listed: their names must be typed',
  ],
  noUdevAdvice: ['sudo apt install udev', 'sudo apt install udev'],
} as const satisfies Catalogue
