import { t } from '../context.js';
import { heldRoleName, isolated, type Child } from '../dom.js';
import { action, badged, joined, row, section } from './layout.js';
import type { Me, ReceivedInvitation } from './model.js';
import { withProof } from './proof.js';
import { switchTo } from './teams.js';

export function invitationSection({ facts: { invitations } }: Me): Child {
  return invitations.length > 0 && section(t('received.title'), ...invitations.map(invitationRow));
}

function invitationRow(invitation: ReceivedInvitation): HTMLElement {
  const { id, teamName: team, role, customRoleName, inviterName, expiresAt } = invitation;
  const accept = async (): Promise<string> => {
    const mutation = 'mutation($id:ID!){joined:acceptReceivedInvitation(id:$id){team{id}}}';
    const { joined } = await withProof<{ joined: { team: { id: string } } }>(mutation, { id });
    return switchTo({ id: joined.team.id, name: team });
  };
  const decline = async (): Promise<string> => {
    await withProof('mutation($id:ID!){declineReceivedInvitation(id:$id)}', { id });
    return t('received.declined');
  };
  return row(
    badged(team, false),
    joined(
      heldRoleName(role, customRoleName),
      inviterName && t('invitation.from', { inviter: isolated(inviterName) }),
      t('account.until', { date: t.date(expiresAt) }),
    ),
    action(t('received.accept'), t('received.acceptNamed', { team }), accept),
    action(t('received.decline'), t('received.declineNamed', { team }), decline),
  );
}
