import { useState } from 'react';
import { LatestOrders, OrderRate, OrdersChart, Revenue } from '../widgets/orders.tsx';

const WIDGETS = { Revenue, Rate: OrderRate, Latest: LatestOrders, Chart: OrdersChart };

/** Four widgets on one key, each of which a visitor can mount and unmount. */
export function OrdersWidgets() {
  const [unmounted, setUnmounted] = useState<Record<string, boolean>>({});
  const mounted = Object.entries(WIDGETS).filter(([name]) => !unmounted[name]);

  return (
    <>
      <div className="toggles" role="group" aria-label="Mounted widgets">
        <span aria-hidden="true">Mounted</span>
        {Object.keys(WIDGETS).map((name) => (
          <label key={name} className="toggle">
            <input
              type="checkbox"
              checked={!unmounted[name]}
              onChange={({ target }) => setUnmounted({ ...unmounted, [name]: !target.checked })}
            />
            {name}
          </label>
        ))}
      </div>
      <div className="widgets orders-widgets">
        {mounted.map(([name, Widget]) => (
          <Widget key={name} />
        ))}
        {mounted.length === 0 && <p className="empty">No widget is mounted, so nothing polls.</p>}
      </div>
    </>
  );
}
