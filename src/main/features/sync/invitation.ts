import { z } from 'zod'
import { decodeText } from '../../../protocols/text/decode.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { newStationSchema } from '../../../shared/profile.ts'
import { hubSettingsSchema } from '../../../shared/sync.ts'
import { membershipSchema } from './roster.ts'
import { isIssuedBy, isSignedBy, signed } from './seats.ts'

const FORMAT = 'atalaya-invitation-1'

const invitationSchema = z.object({
  format: z.literal(FORMAT),
  station: newStationSchema,
  hub: hubSettingsSchema,
  membership: membershipSchema,
})
export type Invitation = Omit<z.infer<typeof invitationSchema>, 'format'>

export function writeInvitation(invitation: Invitation): string {
  return `${JSON.stringify({ format: FORMAT, ...invitation }, null, 2)}\n`
}

export function readInvitation(bytes: Uint8Array): Invitation {
  const { text } = decodeText(bytes)
  if (!text.includes(FORMAT)) throw new Refusal(bytes.length === 0 ? 'file.empty' : 'invitation.notOne')
  try {
    const invitation = invitationSchema.parse(JSON.parse(text))
    const { founder, credential, secrets } = invitation.membership
    const [seat = founder] = credential
    const isIssued = [...credential, founder].every((each, index, all) => isIssuedBy(each, all[index + 1] ?? founder))
    if (isIssued && isSignedBy(seat, 'report', '', signed(secrets, 'report', ''))) return invitation
  } catch {
    // Said below.
  }
  throw new Refusal('invitation.damaged')
}
