import 'graphiql/style.css';
import './playground.css';
import { GraphiQL, HISTORY_PLUGIN, QUERY_BUILDER_PLUGIN } from 'graphiql';
import { createRoot } from 'react-dom/client';
import { firstTabs } from './graph-tab.js';
import { Enrolment, Identity } from './panels.js';
import { Session } from './session.js';
import { tabStorage } from './tab-storage.js';
import { createTransport } from './transport.js';

Object.assign(globalThis, {
  MonacoEnvironment: {
    getWorker(_id: string, label: string): Worker {
      const file = WORKER_FILES[label === 'json' || label === 'graphql' ? label : 'editor'];
      return new Worker(new URL(file, import.meta.url));
    },
  },
});

const endpoint = location.origin + location.pathname;
const storage = tabStorage(location.pathname);
const session = new Session(storage);
void session.check();
// Another tab may have signed in or out meanwhile.
addEventListener('focus', () => void session.check());

// GraphiQL has no option for it, and its own split hides the end of the tour's variables.
const SPLIT_KEY = 'graphiql:secondaryEditorFlex';
storage.setItem(SPLIT_KEY, storage.getItem(SPLIT_KEY) ?? '1.8');

// A link to a GET query opens that query, and does not run it.
const link = new URLSearchParams(location.search);
const query = link.get('query') ?? undefined;
const variables = query && (link.get('variables') ?? '');

const tabs = await firstTabs(endpoint);

createRoot(document.getElementById('playground')!).render(
  <GraphiQL
    transport={createTransport(endpoint, session)}
    storage={storage}
    shouldPersistHeaders
    // Not the collections plugin, which saves variables, and so passwords, to localStorage.
    plugins={[HISTORY_PLUGIN, QUERY_BUILDER_PLUGIN]}
    defaultTabs={query ? [{ query, variables }, ...tabs] : tabs}
    initialQuery={query}
    initialVariables={variables}
    defaultEditorToolsVisibility="variables"
    brand={<Identity session={session} />}
  >
    <GraphiQL.Footer>
      <Enrolment session={session} />
    </GraphiQL.Footer>
  </GraphiQL>,
);
