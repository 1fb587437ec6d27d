import { createGroup, RoutineProvider, shareAcrossTabs } from 'use-routine';
import { RoutineDevtools } from 'use-routine/devtools';
import logo from '../logo.svg';
import { ServiceCard } from '../parts/service-card.tsx';
import { Deploys } from '../widgets/deploys.tsx';
import { Regions } from '../widgets/regions.tsx';
import { OrdersWidgets } from './orders-widgets.tsx';
import { SettingsBar } from './settings-bar.tsx';
import { SettingsContext, useUrlSettings } from './settings.ts';

const ownGroup = createGroup();
const sharedGroup = createGroup({ tabs: shareAcrossTabs('use-routine-demo') });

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
          <SettingsBar settings={settings} onChange={changeSettings} />
        </header>

        <main>
          <div className="intro">
            <h1>Break the API. Watch the traffic stop.</h1>
            <ol>
              <li>
                Switch a server to <b>500</b>. Three failures open its circuit.
              </li>
              <li>
                Switch it back to <b>Healthy</b>. One probe goes out, and polling resumes.
              </li>
              <li>Share across tabs, and put two windows side by side. Only one of them polls.</li>
            </ol>
          </div>

          <SettingsContext value={settings}>
            <div className="services">
              <ServiceCard title="Orders" service="orders">
                <OrdersWidgets />
              </ServiceCard>
              <ServiceCard title="Regions" service="regions">
                <Regions />
              </ServiceCard>
              <ServiceCard title="Deploys" service="deploys">
                <Deploys />
              </ServiceCard>
            </div>
          </SettingsContext>
        </main>

        <footer>
          The shop’s figures are made up. The requests are real, and the server counts them, for all
          tabs together.
        </footer>
      </div>
      <RoutineDevtools group={group} />
    </RoutineProvider>
  );
}
