appId: org.atalaya.console
productName: Atalaya
copyright: The Atalaya contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: dist
  buildResources: build
# A station contacts nothing by itself, so there is no updater to feed.
publish: null
# Both native modules ship Node-API binaries for every system.
npmRebuild: false
# Workers and native modules as plain files have the fewest ways to fail unseen.
asar: false
files:
  - out/**
  - resources/**
  - CREDITS.md
  - LICENSE
  - '!**/__pycache__'
  - '!**/node_modules/node-{linux,win,darwin,bin-darwin}-*/**'
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
  - '!**/node_modules/epsg-index/all.json'
  - '!**/node_modules/**/*.{map,d.mts,d.cts}'
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks Electron's own signature, without which Apple's processors run nothing.
  resetAdHocDarwinSignature: true

win:
  icon: build/icon.ico
  target: [nsis, portable]
  fileAssociations:
    - { ext: cap, name: Atalaya.CAP, description: CAP }
nsis:
  artifactName: ${name}-${version}-setup-${arch}.${ext}
  oneClick: false
  # File associations need it.
  perMachine: true
  allowToChangeInstallationDirectory: true
  installerLanguages: [es_ES, en_US]
  include: build/installer.nsh
  differentialPackage: false
portable:
  artifactName: ${name}-${version}-portable-${arch}.${ext}
  # A folder for each start. With one for all, opening a file would delete the running station's program.
  unpackDirName: true

linux:
  icon: build/icons
  target: [AppImage, deb]
  # `atalaya` is the command that npm installs, and the deb would replace it.
  executableName: atalaya-desktop
  syncDesktopName: true
  category: Utility
  synopsis: Civil protection console
  maintainer: The Atalaya contributors
  mimeTypes: [application/xml]
  fileAssociations:
    - { ext: cap, description: CAP, mimeType: application/cap+xml }
appImage:
  # The default is --no-sandbox.
  executableArgs: []
deb:
  # Electron's own libraries, and the C library that SQLite's binary was built on.
  depends:
    - libc6 (>= 2.34)
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2
    - xdg-utils
  recommends: [ffmpeg, udev]
  fpm: [--deb-suggests, gnuradio, --deb-suggests, soapysdr0.8-module-rtlsdr]

mac:
  icon: build/icon.icns
  target: [dmg]
  category: public.app-category.utilities
  fileAssociations:
    - { ext: cap, name: CAP, role: Viewer }
    - { ext: xml, name: XML, role: Viewer, rank: Alternate }
  extendInfo:
    NSLocalNetworkUsageDescription: Atalaya se comunica con radios, sirenas y otras estaciones. / Atalaya talks to radios, sirens and other stations.
dmg:
  writeUpdateInfo: false
