import { gatehouseUrl } from '../auth.js';
import { Account, Providers } from './account.jsx';
import { getSession } from './session.js';
import './style.css';

export const metadata = { title: 'Notes', icons: 'data:,' };

export default async function Layout({ children }) {
  const { state } = await getSession();
  return (
    <html lang="en">
      <body>
        <Providers url={gatehouseUrl} initialState={state}>
          <header>
            <a href="/">Notes</a>
            <Account />
          </header>
          <main>{children}</main>
        </Providers>
      </body>
    </html>
  );
}
