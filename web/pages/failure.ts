import { config, t } from './context.js';
import { footnote, link, rich, show, text } from './dom.js';
import { button, describeError } from './forms.js';

/** For a page that could not be drawn at all. */
export function showFailure(error: unknown): void {
  const { publicUrl } = config;
  const rightPlace = link(publicUrl, `${publicUrl}/auth/${config.page}${location.search}`);
  show(
    t('failure.title'),
    text(describeError(error)),
    button(t('common.tryAgain'), () => location.reload(), 'primary'),
    new URL(publicUrl).origin !== location.origin && footnote(rich('failure.elsewhere', { url: rightPlace })),
  );
}
