import { graphql, refresh, useLive } from "@/api";

const QueueChanged = graphql(`subscription QueueChanged { approvalQueueChanged { id } }`);

export const useLiveQueue = () => useLive(QueueChanged, {}, refresh);
