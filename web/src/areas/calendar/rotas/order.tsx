import { type Data, graphql } from "@/api";
import { formatTime } from "@/lib/dates";
import { Empty, Text } from "@/ui";
import { words } from "./words";

export const ServiceOrder = graphql(`
  query ServiceOrder($eventId: ID!, $occurrenceDate: Date!) {
    occurrence(eventId: $eventId, occurrenceDate: $occurrenceDate) {
      id title startsAt location occurrenceDate
      event { id canEdit isRecurring servingPositions { id name } }
      orderOfService {
        isForThisDate minutes
        items { title minutes notes startsAt position { id name } leaders { id displayName } }
      }
    }
  }
`);

export type Service = NonNullable<Data<typeof ServiceOrder>["occurrence"]>;

export function OrderTable({ order }: { order: Service["orderOfService"] }) {
  if (!order) return <Empty title={words.order.none} />;
  return (
    <div className="table">
      <table aria-label={words.order.title}>
        <thead>
          <tr>
            <th scope="col">{words.order.time}</th>
            <th scope="col">{words.order.item}</th>
            <th scope="col">{words.order.leader}</th>
            <th scope="col" className="minor">
              {words.order.minutes}
            </th>
          </tr>
        </thead>
        <tbody>
          {order.items.map(({ startsAt, title, notes, leaders, position, minutes }, place) => (
            <tr key={place}>
              <td>{startsAt && formatTime(startsAt)}</td>
              <td>
                <strong>{title}</strong>
                <Text>{notes}</Text>
              </td>
              <td>{leaders.map((leader) => leader.displayName).join(", ") || position?.name}</td>
              <td className="minor">{minutes}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
