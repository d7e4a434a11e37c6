import { action, badged, joined, row, section } from '../account/layout.js';
import { t } from '../context.js';
import { h, type Child } from '../dom.js';
import { button } from '../forms.js';
import { deleteConnection, editConnection, mendConnection } from './connection.js';
import { domainRows } from './domains.js';
import { loadCompany, type Company } from './model.js';
import { beginTest } from './trial.js';

/** For the account page and the console alike. */
export async function companySection(
  teamId: string,
  rights: Pick<Company, 'maySetUp' | 'mayVouch'>,
): Promise<Child> {
  const company = await loadCompany(teamId, rights);
  if (!company.connection && !company.maySetUp) return null;
  return section(t('company.title'), connectionRow(company), ...domainRows(company));
}

function connectionRow(company: Company): HTMLElement {
  const { teamId, connection, domains, maySetUp } = company;
  if (!connection)
    return row(
      t('company.text'),
      null,
      action(t('company.setUp'), t('company.setUpFull'), () => editConnection(company)),
    );
  const { kind, issuer, defaultRole, required } = connection;
  const edit = maySetUp ? editConnection : (kind === 'OIDC' || required) && mendConnection;
  return row(
    badged(kind === 'SAML' ? kind : 'OpenID Connect', required && t('company.required')),
    joined(
      h('bdi', {}, issuer),
      domains.some(({ verified }) => verified)
        ? t('company.newcomers', { role: t.role(defaultRole) })
        : t('company.needsDomain'),
    ),
    button(t('company.test'), () => beginTest(teamId), 'small', t('company.testFull')),
    edit && action(t('common.edit'), t('company.edit'), () => edit(company)),
    maySetUp && action(t('common.delete'), t('company.delete'), () => deleteConnection(company)),
  );
}
