import { action, badged, row } from '../account/layout.js';
import { withProof } from '../account/proof.js';
import { t } from '../context.js';
import { copyable } from '../copy.js';
import { ask, confirm } from '../dialogs.js';
import { rich, strong, text, type Child } from '../dom.js';
import { checkbox, field, VERBATIM } from '../fields.js';
import type { Company, Domain } from './model.js';

const ARGUMENTS = '$teamId:ID!,$domain:String!';

export function domainRows(company: Company): Child[] {
  const { domains, maySetUp } = company;
  return [
    ...domains.map((claim) => {
      const { domain, verified } = claim;
      return row(
        badged(domain, t(verified ? 'profile.confirmed' : 'profile.unconfirmed')),
        null,
        maySetUp &&
          !verified &&
          action(t('company.verify'), t('company.verifyNamed', { domain }), () => verify(company, claim)),
        maySetUp &&
          action(t('common.remove'), t('account.removeNamed', { name: domain }), () =>
            remove(company, claim),
          ),
      );
    }),
    maySetUp &&
      row(
        t('company.domains'),
        t('company.domainsText'),
        action(t('account.add'), t('company.addDomain'), () => add(company)),
      ),
  ];
}

async function add(company: Company): Promise<string> {
  const fields = [
    field(t('company.domain'), 'domain', { placeholder: 'example.com', autocomplete: 'off', ...VERBATIM }),
  ];
  const { claim } = await ask(t('company.addDomain'), fields, t('account.add'), ({ domain }) =>
    withProof<{ claim: Domain }>(
      `mutation(${ARGUMENTS}){claim:addTeamDomain(teamId:$teamId,domain:$domain){domain verified txtRecord}}`,
      { teamId: company.teamId, domain },
    ),
  );
  return claim.verified ? t('company.verified', { domain: claim.domain }) : verify(company, claim);
}

async function verify({ teamId, mayVouch }: Company, { domain, txtRecord }: Domain): Promise<string> {
  const fields = [
    text(rich('company.addRecord', { domain: strong(domain) })),
    copyable(t('company.record'), txtRecord),
    mayVouch && checkbox(t('company.vouch'), 'vouch', false),
  ];
  const mutation = `mutation(${ARGUMENTS},$vouch:Boolean){verifyTeamDomain(teamId:$teamId,domain:$domain,vouch:$vouch){verified}}`;
  await ask(t('company.verifyNamed', { domain }), fields, t('company.verify'), (values) =>
    withProof(mutation, { teamId, domain, vouch: 'vouch' in values }),
  );
  return t('company.verified', { domain });
}

async function remove({ teamId }: Company, { domain }: Domain): Promise<string> {
  const warning = text(rich('company.removeDomainWarning', { domain: strong(domain) }));
  await confirm(t('company.removeDomainAsk'), warning, t('common.remove'), () =>
    withProof(`mutation(${ARGUMENTS}){removeTeamDomain(teamId:$teamId,domain:$domain)}`, { teamId, domain }),
  );
  return t('account.removed', { name: domain });
}
