import { Refusal, type Message } from '../../shared/messages/index.ts'
import { MEGABYTE, UPLOADS, type UploadPurpose } from '../../shared/uploads.ts'

/** A small file's bytes, untouched, in a form that a call can carry. */
export function base64Of(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '')
    reader.onerror = () => reject(reader.error ?? new Error('The file could not be read'))
    reader.readAsDataURL(file)
  })
}

export interface Watching {
  onProgress?: (share: number) => void
  signal?: AbortSignal
}

/** Sends a file to the station and returns the id by which a call can claim it. Only XMLHttpRequest reports progress. */
export function upload(purpose: UploadPurpose, file: File, { onProgress, signal }: Watching = {}): Promise<string> {
  const { megabytes } = UPLOADS[purpose]
  if (file.size > megabytes * MEGABYTE) return Promise.reject(new Refusal('file.tooLarge', { megabytes }))
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open('POST', `/uploads/${purpose}?${new URLSearchParams({ name: file.name }).toString()}`)
    request.setRequestHeader('content-type', 'application/octet-stream')
    request.responseType = 'json'
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total)
    request.onerror = () => reject(new Refusal('station.unreachable'))
    request.onabort = () => reject(new Refusal('import.cancelled'))
    request.onload = () => {
      const { uploadId, problems } = (request.response ?? {}) as { uploadId?: string; problems?: Message[] }
      if (uploadId) resolve(uploadId)
      else reject(Refusal.of(problems?.[0] ?? { code: 'access.signedOut' }))
    }
    signal?.addEventListener('abort', () => request.abort())
    request.send(file)
  })
}
