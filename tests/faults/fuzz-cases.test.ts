import { afterAll, expect, it } from 'vitest'
import { Watched } from './fuzz/watched.ts'

// Inputs that once crashed or hung a parser. Each is large enough to take minutes if that fault returns.

const watched = new Watched()
afterAll(() => watched.close())
