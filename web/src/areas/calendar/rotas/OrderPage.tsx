import { useLoad } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Loaded, NotFound, Page, PrintButton } from "@/ui";
import { OrderActions } from "./OrderActions";
import { OrderTable, ServiceOrder } from "./order";
import { words } from "./words";

export default function OrderPage() {
  const result = useLoad(ServiceOrder, { eventId: usePathParam(), occurrenceDate: usePathParam("day") });
  return (
    <Loaded result={result}>
      {({ occurrence: service }) => {
        if (!service) return <NotFound />;
        const { title, startsAt, location, orderOfService: order } = service;
        return (
          <Page
            title={title}
            subtitle={dotted(formatDateTime(startsAt), location, order && words.order.length(order.minutes))}
            actions={
              <>
                <OrderActions service={service} />
                <PrintButton />
              </>
            }
          >
            <OrderTable order={order} />
          </Page>
        );
      }}
    </Loaded>
  );
}
