import { createGroup, RoutineProvider, shareAcrossTabs } from 'use-routine';
import { RoutineDevtools } from 'use-routine/devtools';
import { JobsScreen } from '../jobs/jobs-screen.tsx';
import logo from '../logo.svg';
import { OutageBanner } from '../parts/outage-banner.tsx';
import { Dashboard } from './dashboard.tsx';
import { ScreenLinks } from './screen-links.tsx';
import { SettingsBar } from './settings-bar.tsx';
import { SettingsContext, useUrlSettings } from './settings.ts';

const ownGroup = createGroup();
const sharedGroup = createGroup({ tabs: shareAcrossTabs('use-routine-demo') });

const BREAKERS = { dashboard: ['orders', 'regions', 'deploys'], jobs: ['jobs'] };

export function App() {
  const [settings, changeSettings] = useUrlSettings();
  const group = settings.share ? sharedGroup : ownGroup;

  return (
    <RoutineProvider group={group}>
      <div className="page">
        <header className="masthead">
          <p className="brand">
            <img src={logo} alt="" width="28" height="28" />
            use-routine
          </p>
          <ScreenLinks settings={settings} onChange={changeSettings} />
          <SettingsBar settings={settings} onChange={changeSettings} />
        </header>

        <aside className="banners" aria-label="Outages">
          {BREAKERS[settings.screen].map((name) => (
            <OutageBanner key={name} breaker={name} />
          ))}
        </aside>

        <SettingsContext value={settings}>
          {settings.screen === 'jobs' ? <JobsScreen /> : <Dashboard />}
        </SettingsContext>

        <footer>
          The shop’s figures are made up. The requests are real, and the server counts them, for all
          tabs together.
        </footer>
      </div>
      <RoutineDevtools group={group} />
    </RoutineProvider>
  );
}
