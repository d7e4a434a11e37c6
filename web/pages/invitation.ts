import { auth, config, destination, signedInAs, t } from './context.js';
import { footnote, h, heldRoleName, linkButton, rich, show, strong, text } from './dom.js';
import { button, errorNote, form } from './forms.js';
import { peek, showDeadLink, spend } from './mailed-links.js';
import { forgetMailedToken } from './mailed-token.js';
import { registrationForm } from './register.js';
import { showSignIn } from './sign-in.js';
import { keep, TYPED_ADDRESS } from './tab-storage.js';
import {
  afterLastWords,
  alternatives,
  loadProviders,
  providerButtons,
  returnFromProvider,
} from './ways-in.js';

interface Invitation {
  email: string;
  role: string;
  customRoleName: string | null;
  teamName: string;
  inviterName: string | null;
  hasAccount: boolean;
}

const PREVIEW =
  'query($token:String!){preview:invitationPreview(token:$token){email role customRoleName teamName inviterName hasAccount}}';

export async function invitationPage(token: string): Promise<void> {
  const problem = await returnFromProvider();
  const [invitation, providers] = await Promise.all([
    peek<Invitation>(PREVIEW, token),
    loadProviders(),
    auth.sync(),
  ]);
  if (!invitation) return showDeadLink('link.invitationGone');
  const { email, teamName, hasAccount } = invitation;
  const offer = offerOf(invitation);
  const canRegister = !hasAccount && config.registration !== 'closed';
  let hasJoined = false;

  function onJoined(): void {
    hasJoined = true;
    forgetMailedToken();
    keep(TYPED_ADDRESS, null);
    show(
      t('invitation.joined'),
      text(rich('invitation.joinedText', { team: strong(teamName) })),
      linkButton(t('common.continue'), destination()),
    );
  }

  function showRegistration(): void {
    show(
      t('invitation.title'),
      offer,
      registrationForm(t('invitation.register'), { email, token, onJoined }),
      alternatives(...providerButtons(providers)),
      footnote(rich('register.haveAccount', { signIn: button(t('common.signIn'), showReturning, 'link') })),
    );
  }

  function showReturning(): void {
    const register = button(t('signIn.register'), showRegistration, 'link');
    const outro =
      !hasAccount && footnote(canRegister ? rich('signIn.newHere', { register }) : t('invitation.closed'));
    showSignIn({ providers, email, intro: [problem && errorNote(problem), offer], outro });
  }

  async function accept(): Promise<void> {
    const { joined } = await spend<{ joined: { team: { id: string } } }>(
      'mutation($token:String!){joined:acceptInvitation(token:$token){team{id}}}',
      { token },
    );
    // The user is a member even if the switch fails, and can make it on the account page.
    await auth.request('mutation($id:ID){switchTeam(teamId:$id){expiresIn}}', joined.team).finally(onJoined);
  }

  function showStep(): void {
    if (hasJoined) return;
    const { user } = auth.getState();
    if (!user) return canRegister && !problem ? showRegistration() : showReturning();
    if (user.email !== email) return showOtherUser(email, offer);
    const signedIn = footnote(rich('invitation.signedInAs', { user: strong(email) }));
    show(t('invitation.title'), offer, form([], t('invitation.accept'), accept), signedIn);
  }

  auth.subscribe((_state, event) => event === 'change' || void afterLastWords().then(showStep));
  showStep();
}

function offerOf({ teamName, role, customRoleName, inviterName }: Invitation): HTMLElement {
  return text(
    rich('invitation.offer', { team: strong(teamName), role: heldRoleName(role, customRoleName) }),
    inviterName && h('br'),
    inviterName && rich('invitation.from', { inviter: strong(inviterName) }),
  );
}

function showOtherUser(invited: string, offer: HTMLElement): void {
  show(
    t('invitation.otherUser'),
    offer,
    text(rich('invitation.otherUserText', { email: strong(invited), user: strong(signedInAs()) })),
    button(t('invitation.signOut'), auth.signOut, 'primary'),
  );
}
