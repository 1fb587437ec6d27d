import { ServiceCard } from '../parts/service-card.tsx';
import { Deploys } from '../widgets/deploys.tsx';
import { Regions } from '../widgets/regions.tsx';
import { OrdersWidgets } from './orders-widgets.tsx';

export function Dashboard() {
  return (
    <main>
      <div className="intro">
        <h1>Break the API. Watch the traffic stop.</h1>
        <ol>
          <li>
            Switch a server to <b>500</b>. Three failures open its circuit, and requests stop.
          </li>
          <li>
            Switch it back to <b>Healthy</b>. Wait for the next try, or press <b>Try now</b>.
          </li>
          <li>
            Switch it to <b>Flaky</b>. The breaker learns that it is not down, and polls on.
          </li>
          <li>Share across tabs, and put two windows side by side. Only one of them polls.</li>
        </ol>
      </div>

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
    </main>
  );
}
