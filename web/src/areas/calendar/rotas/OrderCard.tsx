import { useLoad } from "@/api";
import type { Slots } from "@/app/feature";
import { Card, LinkButton } from "@/ui";
import { OrderActions } from "./OrderActions";
import { OrderTable, ServiceOrder } from "./order";
import { words } from "./words";

export default function OrderCard({ eventId, occurrenceDate }: Slots["event"]) {
  const service = useLoad(ServiceOrder, { eventId, occurrenceDate }).data?.occurrence;
  if (!service || !(service.orderOfService || service.event.canEdit)) return null;
  const actions = (
    <>
      <OrderActions service={service} />
      {service.orderOfService && (
        <LinkButton to={`/orders/${eventId}/${occurrenceDate}`}>{words.order.open}</LinkButton>
      )}
    </>
  );
  return (
    <Card title={words.order.title} actions={actions}>
      <OrderTable order={service.orderOfService} />
    </Card>
  );
}
