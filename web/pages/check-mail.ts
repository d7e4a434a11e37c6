import { t } from './context.js';
import { footnote, h, show, text, type Child } from './dom.js';
import { button } from './forms.js';

/** The step after a link has been mailed. */
export function showCheckMail(news: Child, sendAgain: () => Promise<unknown>, ...onward: Child[]): void {
  const status = h('span', { role: 'status' }, t('sent.nothingYet'));
  const resend = async (): Promise<void> => {
    status.textContent = t('sent.nothingYet');
    await sendAgain();
    status.textContent = t('sent.resent');
  };
  show(t('sent.title'), text(news), button(t('sent.resend'), resend), footnote(status), ...onward);
}
