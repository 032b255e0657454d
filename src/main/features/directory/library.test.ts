import { zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { salvadoranStation } from '../../../../tests/support/station.ts'

const PDF = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 600 200]/Contents 4 0 R/Resources<</Font<</F1<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <</Length 48>> stream
BT /F1 12 Tf 20 100 Td (Rutas ante lahares) Tj ET
endstream endobj
trailer <</Root 1 0 R>>`

it('finds documents by their title or the words inside, and serves each as a download', async () => {
  const { client, upload, request } = (await salvadoranStation()).filer()
  const files = {
    'Plan A': PDF,
    'Plan B': zipSync({
      'word/document.xml': Buffer.from('<w:p><w:r><w:t>Evacua</w:t></w:r><w:r><w:t>ción costera</w:t></w:r></w:p>'),
    }),
    'Plan C': Buffer.from('Albergue en la cañada <script>', 'latin1'),
    'Mapa escaneado': Buffer.from([0, 1, 2, 3]),
  }
  for (const [title, content] of Object.entries(files))
    await client.directory.saveDocument.mutate({
      title,
      description: '',
      areaId: null,
      enabled: true,
      uploadId: await upload('document', content, `${title}.html`),
    })
  const found = async (search: string) => client.directory.documents.query({ search })
  expect(
    await Promise.all(
      ['lahar', 'evacuacion', 'CANADA', 'escaneado', 'volcán'].map(async (search) =>
        (await found(search)).map(({ title }) => title).join(),
      ),
    ),
  ).toEqual([...Object.keys(files), ''])

  const response = await request(`/documents/${(await found('lahar'))[0]?.id ?? ''}`)
  expect([
    response.headers.get('content-type'),
    response.headers.get('content-disposition'),
    await response.text(),
  ]).toEqual(['application/octet-stream', "attachment; filename*=UTF-8''Plan%20A.html", PDF])
})
