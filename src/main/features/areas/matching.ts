import type { Position } from '../../../protocols/cap/model.ts'
import { topOf, type Area } from '../../../shared/areas.ts'
import { distanceKm } from '../../../shared/coordinates.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import { best } from '../../platform/tables/grid.ts'
import { depth, type Areas } from './areas.ts'
import { resembles, sameCode } from './row-area.ts'

/** What a file says of one area. */
export interface Claim {
  code: string
  name: string
  parent: string
  /** A point inside its boundary. */
  point: Position | undefined
}

/** Finds which known area each row of a file is. Names decide, since codes change and look-alike schemes exist. */
export class Matcher {
  readonly level: string
  readonly notes: Message[] = []
  readonly #areas: Areas
  readonly #peers: Area[]
  readonly #levelsAbove: string[]
  /** Areas that some row names exactly, and that no other row may take by mere resemblance. */
  readonly #spokenFor: Set<Area>
  /** Whether the file's codes agree with ours wherever the names do. */
  readonly #codesAgree: boolean

  constructor(areas: Areas, claims: Claim[], givenLevel: string | undefined) {
    this.#areas = areas
    const levels = areas.levels()
    this.level = this.#chooseLevel(claims, levels, givenLevel)
    this.#levelsAbove = levels.includes(this.level) ? levels.slice(0, levels.indexOf(this.level)) : levels
    this.#peers = areas.all().filter(({ level }) => level === this.level)
    this.#spokenFor = new Set(claims.flatMap((claim) => this.#named(claim.name, this.level)))
    const agreeing = claims.filter((claim) =>
      this.#named(claim.name, this.level).some((area) => hasCode(area, claim.code)),
    )
    this.#codesAgree = agreeing.length > 0.8 * claims.length
  }

  /** `exact` is false when it was found by its code or by a near spelling. */
  match(claim: Claim): { area: Area; exact: boolean } | undefined {
    const named = this.#named(claim.name, this.level)
    const byNameAndCode = named.filter((area) => hasCode(area, claim.code))
    // A namesake elsewhere is another place, unless it is the only one and its parent has merely changed.
    const nearby = byNameAndCode.length === 1 ? byNameAndCode : named.filter((area) => this.#mayBe(area, claim))
    const [exact, ...rivals] = nearby
    if (exact && rivals.length === 0) return { area: exact, exact: true }
    if (exact) {
      const parent = this.parentOf(claim)
      const inParent = nearby.filter(({ path }) => parent && path.startsWith(parent.path))
      if (inParent[0] && inParent.length === 1) return { area: inParent[0], exact: true }
      throw new Refusal('row.ambiguousArea', {
        value: claim.name,
        names: nearby.map(({ fullName }) => fullName).join('; '),
      })
    }

    const free = this.#peers.filter((area) => !this.#spokenFor.has(area) && this.#mayBe(area, claim))
    const coded = free.filter((area) => hasCode(area, claim.code) && (this.#codesAgree || resembles(area, claim.name)))
    const [area, ...others] = coded.length > 0 ? coded : free.filter((each) => resembles(each, claim.name))
    return area && others.length === 0 ? { area, exact: false } : undefined
  }

  /** For a new area: by the parent's name or code, by the start of its own code, or by where it lies. */
  parentOf({ parent, code, point }: Claim): Area | undefined {
    const above = this.#areas.all().filter(({ level }) => this.#levelsAbove.includes(level))
    const isThere = (area: Area): boolean =>
      !point ||
      this.#areas.touchedBy([speck(point)]).includes(topOf(area.path)) ||
      (area.parentId === null && !this.#areas.pack.provinces.some(({ id }) => id === area.id))
    const named =
      parent === ''
        ? []
        : above.filter((area) => (this.#areas.named(parent).includes(area) || hasCode(area, parent)) && isThere(area))
    const prefixed = above.filter(
      (area) =>
        area.codes.some((each) => code.length > each.code.length && code.startsWith(each.code)) &&
        (point ? isThere(area) : named.includes(area) || parent === ''),
    )
    const around = point
      ? [
          ...this.#areas.bounding(point).map(({ area }) => area),
          ...[this.#areas.provinceAt(point)].flatMap((area) => area ?? []),
        ]
      : []
    const holding = around.filter((area) => above.includes(area))
    const deepest = (list: Area[]): Area | undefined => best(list, depth)
    // Several parents of one name need the code or the position to tell them apart.
    const clear = named.filter((area) =>
      named.every((other) => other.path.startsWith(area.path) || area.path.startsWith(other.path)),
    )
    const agreed = [...prefixed, ...holding].filter(
      (area) => named.length === 0 || named.some(({ path }) => area.path.startsWith(path)),
    )
    return deepest([...agreed, ...clear])
  }

  #mayBe(area: Area, { parent, point }: Claim): boolean {
    if (point) {
      const isForeign = !this.#areas.pack.provinces.some(({ id }) => id === topOf(area.path))
      const reach = isForeign
        ? area.centre !== null && distanceKm(area.centre, point) < 10
        : this.#areas.touchedBy([speck(point, 0.1)]).includes(topOf(area.path))
      return reach && (depth(area) < 3 || !area.bounds || !area.centre || distanceKm(area.centre, point) < 30)
    }
    const parents = this.#areas.named(parent)
    return parents.length === 0 || parents.some(({ path }) => area.path.startsWith(path))
  }

  #named(name: string, level: string): Area[] {
    return this.#areas.named(name).filter((area) => area.level === level)
  }

  #chooseLevel(claims: Claim[], levels: string[], given: string | undefined): string {
    const share = (level: string): number =>
      claims.filter((claim) => this.#named(claim.name, level).some((area) => this.#mayBe(area, claim))).length /
      claims.length
    const found = best(levels, share) ?? ''
    if (!given) {
      if (share(found) < 0.5) throw new Refusal('boundaries.needsLevel', { levels: levels.join(', ') })
      return found
    }
    const chosen = levels.find((level) => foldWords(level) === foldWords(given)) ?? given
    // "Municipio" meant one of 262 until 2024, and one of 44 since. A few rows could match by chance.
    if (claims.length < 20 || share(chosen) > 0.2 || share(found) < 0.8) return chosen
    this.notes.push({ code: 'boundaries.otherLevel', params: { found, given } })
    return found
  }
}

function hasCode({ codes }: Area, code: string): boolean {
  return code !== '' && codes.some((each) => sameCode(each.code, code))
}

/** A small triangle around a point. */
function speck([lon, lat]: Position, degrees = 0.001): Position[] {
  return [
    [lon - degrees, lat - degrees],
    [lon + degrees, lat - degrees],
    [lon, lat + degrees],
    [lon - degrees, lat - degrees],
  ]
}
