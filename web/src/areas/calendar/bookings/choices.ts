import { graphql, useLoad } from "@/api";
import { dotted } from "@/lib/values";

const Bookable = graphql(`
  query Bookable {
    rooms(first: 100) { nodes { id name campus { id name } } }
    equipment(first: 100) { nodes { id name } }
  }
`);

export const roomName = (room: { name: string; campus?: { name: string } | null } | null) =>
  dotted(room?.name, room?.campus?.name);

/** The rooms and the equipment, as options of a field. */
export function useBookable() {
  const { data } = useLoad(Bookable, {});
  return {
    rooms: data?.rooms?.nodes.map((room) => ({ value: room.id, label: roomName(room) })) ?? [],
    equipment: data?.equipment?.nodes.map(({ id, name }) => ({ value: id, label: name })) ?? [],
  };
}
