import { useService } from '../app/use-service.ts';
import { Sparkline } from '../parts/sparkline.tsx';
import { dollars, Figure, Tile } from '../parts/tile.tsx';

export function Revenue() {
  const orders = useService('orders');
  return <Figure title="Revenue today" value={orders && dollars(orders.revenue)} />;
}

export function OrderRate() {
  const orders = useService('orders');
  return <Figure title="Orders a minute" value={orders?.perMinute} />;
}

export function LatestOrders() {
  const orders = useService('orders');
  return (
    <Tile title="Latest orders" className="latest">
      <ul>
        {orders?.latest.map(({ id, city, total }) => (
          <li key={id}>
            <span className="muted">#{id}</span>
            <span>{city}</span>
            <b>{dollars(total)}</b>
          </li>
        ))}
      </ul>
    </Tile>
  );
}

export function OrdersChart() {
  const orders = useService('orders');
  return (
    <Tile title="Order rate, last 40 s" className="wide">
      <Sparkline values={orders?.history} />
    </Tile>
  );
}
