import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      // Every worker loads these, and as hundreds of small files they took longer than most workers' work.
      externalizeDeps: {
        exclude: [
          'zod',
          'uuid',
          'clipper2-ts',
          'robust-predicates',
          '@turf/boolean-intersects',
          '@turf/boolean-point-in-polygon',
          '@turf/circle',
          '@turf/simplify',
        ],
      },
      rolldownOptions: {
        input: {
          index: 'src/main/index.ts',
          cli: 'src/main/cli/index.ts',
          'read-cap.worker': 'src/main/features/alerts/read-cap.worker.ts',
          'check-cap.worker': 'src/main/features/alerts/check-cap.worker.ts',
          'read-shapes.worker': 'src/main/features/areas/read-shapes.worker.ts',
          'read-arrivals.worker': 'src/main/features/inbox/read-arrivals.worker.ts',
          'read-layer.worker': 'src/main/features/hazards/read-layer.worker.ts',
          'read-letter.worker': 'src/main/features/mail/read-letter.worker.ts',
          'bulletin.worker': 'src/main/features/reports/bulletin.worker.ts',
          'plan-import.worker': 'src/main/features/imports/plan-import.worker.ts',
          'export-incidents.worker': 'src/main/features/incidents/export-incidents.worker.ts',
          'checkpoint.worker': 'src/main/features/imports/checkpoint.worker.ts',
          'report.worker': 'src/main/features/reports/report.worker.ts',
          'read-record.worker': 'src/main/features/buoys/read-record.worker.ts',
          'forecast.worker': 'src/main/features/tsunami/forecast.worker.ts',
          'engine.worker': 'src/main/features/television/stream/engine.worker.ts',
          'inspect.worker': 'src/main/features/television/inspect.worker.ts',
          'code-table.worker': 'src/main/features/television/code-table.worker.ts',
          'listen.worker': 'src/main/features/modem/listen.worker.ts',
          'self-test.worker': 'src/main/features/modem/self-test.worker.ts',
          'backup.worker': 'src/main/features/backups/backup.worker.ts',
          'drill.worker': 'src/main/drill/drill.worker.ts',
          'hub.worker': 'src/main/features/sync/hub.worker.ts',
          'try-logo.worker': 'src/main/features/reports/try-logo.worker.ts',
          'document-words.worker': 'src/main/features/directory/document-words.worker.ts',
        },
        // One flat folder, so a worker sits beside the code that starts it, as it does in the source.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  // A sandboxed preload cannot be an ES module.
  preload: { build: { rolldownOptions: { output: { format: 'cjs' } } } },
  renderer: {
    plugins: [react()],
    worker: { format: 'es' },
    // Inlined fonts would break the `font-src 'self'` policy.
    build: { minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 4000 },
  },
})
