import { createStore, type StoreApi } from 'zustand'
import type { Content } from '../../../../shared/alerts/content.ts'
import type { Message } from '../../../../shared/messages/index.ts'

interface Version {
  revision: number
  content: Content
}

/** What the store needs of the world, so that it can be tested without one. */
export interface DraftPorts {
  save(version: Version): Promise<number>
  load(): Promise<Version>
  explain(error: unknown): Message[]
  /** Edits that the station does not have yet. */
  shelf: { read(): Version | undefined; write(version: Version | undefined): void }
}

export interface DraftState extends Version {
  isSaved: boolean
  /** Why the last save failed. */
  problems: Message[]
  edit: (change: (content: Content) => Content) => void
  /** Resolves, with whether the station has everything, once no save is under way. */
  flush: () => Promise<boolean>
  /** After another window changed the draft: keep this version, or take that one. */
  resolve: (keep: 'mine' | 'theirs') => Promise<void>
}

const SAVE_AFTER_MS = 300

/** A draft that saves itself. What is typed is kept on this computer until the station has it. */
export function createDraftStore(stored: Version, ports: DraftPorts): StoreApi<DraftState> {
  const kept = ports.shelf.read()
  const unsent = kept && !sameContent(kept, stored) ? kept : undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let saving = Promise.resolve(true)

  return createStore<DraftState>((set, get) => {
    const commit = (state: Partial<DraftState>): void => {
      set(state)
      const { revision, content, isSaved } = get()
      ports.shelf.write(isSaved ? undefined : { revision, content })
    }

    async function saveAll(): Promise<boolean> {
      try {
        while (!get().isSaved) {
          const { revision, content } = get()
          commit({
            revision: await ports.save({ revision, content }),
            isSaved: get().content === content,
            problems: [],
          })
        }
      } catch (error) {
        set({ problems: ports.explain(error) })
      }
      return get().isSaved
    }

    return {
      ...(unsent ?? stored),
      isSaved: !unsent,
      problems: [],
      edit(change) {
        commit({ content: change(get().content), isSaved: false })
        clearTimeout(timer)
        timer = setTimeout(() => void get().flush(), SAVE_AFTER_MS)
      },
      flush: () => (saving = saving.then(saveAll)),
      async resolve(keep) {
        const theirs = await ports.load()
        commit(keep === 'mine' ? { revision: theirs.revision } : { ...theirs, isSaved: true, problems: [] })
        await get().flush()
      },
    }
  })
}

function sameContent(a: Version, b: Version): boolean {
  return JSON.stringify(a.content) === JSON.stringify(b.content)
}
