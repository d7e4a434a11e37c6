import { beginProviderSignIn } from '../../src/client/providers.js';
import { auth, config, pageUrl, signedInAs, t } from './context.js';
import { footnote, h, link, rich, show, strong, text } from './dom.js';
import { button } from './forms.js';

const TYPING_PAUSE_MS = 250;

const label = (): string => t('signIn.withProvider', { provider: t.provider('sso') });

/** Each comes back to this page. */
export const companyButton = (email: string, style?: string): HTMLElement =>
  button(label(), () => auth.beginCompanySignIn(email, pageUrl(config.page)), style);

export const beginAtTeam = (teamId: string, redirectTo = pageUrl(config.page)): Promise<void> =>
  beginProviderSignIn(new URL(`sso/${encodeURIComponent(teamId)}`, location.href).href, redirectTo);

/** Only the domain leaves the page. In an outage the answer is no. */
export function hasCompany(email: string | null): Promise<boolean> {
  const domain = /@(.+\..+)$/.exec(email?.trim() ?? '')?.[1];
  if (!domain) return Promise.resolve(false);
  return auth
    .request<{ found: boolean }>('query($domain:String!){found:hasCompanySignIn(domain:$domain)}', { domain })
    .then(
      ({ found }) => found,
      () => false,
    );
}

/** What to put below a field for an address. It holds a button while that address has a company sign-in. */
export function companyOffer(field: HTMLElement): HTMLElement {
  const input = field.querySelector('input') as HTMLInputElement;
  const offer = h('div', { class: 'stack offer', 'aria-live': 'polite' });
  let timer: number | undefined;
  const look = async (): Promise<void> => {
    const email = input.value;
    const found = await hasCompany(email);
    if (input.value === email) offer.replaceChildren(...(found ? [companyButton(email, 'primary')] : []));
  };
  input.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(() => void look(), TYPING_PAUSE_MS);
  });
  // With no password typed, Enter means the button that has just appeared.
  input.addEventListener('keydown', (event) => {
    const offered = offer.querySelector('button');
    if (event.key !== 'Enter' || !offered || input.form?.checkValidity()) return;
    event.preventDefault();
    offered.click();
  });
  void look();
  return offer;
}

/** For `?sso=TEAM`, where a sign-in that the company's provider began is begun anew. True if it has taken the page. */
export async function followCompanyLink(): Promise<boolean> {
  const teamId = new URLSearchParams(location.search).get('sso');
  if (!teamId) return false;
  // Or Back would leave again at once.
  history.replaceState(null, '', pageUrl(config.page));
  if (!auth.getState().user) await beginAtTeam(teamId);
  // Anyone can write such a link, and it must not put someone in another account unasked.
  else
    show(
      t('signIn.done'),
      text(rich('invitation.signedInAs', { user: strong(signedInAs()) })),
      button(label(), () => beginAtTeam(teamId), 'primary'),
      footnote(link(t('company.stay'), pageUrl(config.page))),
    );
  return true;
}
