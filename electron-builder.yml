appId: org.atalaya.console
productName: Atalaya
directories:
  output: dist
# Both native modules ship Node-API binaries for every system.
npmRebuild: false
# Workers and native modules as plain files have the fewest ways to fail unseen.
asar: false
files:
  - out/**
  - resources/**
  - CREDITS.md
  - '!**/node_modules/node-{linux,win,darwin,bin-darwin}-*/**'
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
  - '!**/node_modules/epsg-index/all.json'
icon: resources/icon.png
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
linux:
  category: Utility
