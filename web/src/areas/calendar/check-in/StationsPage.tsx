import { Plus } from "lucide-react";
import { type Schema, graphql, mutate, portalUrl, useLoad } from "@/api";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Badge, Page, Row, showDialog } from "@/ui";
import { ChoiceField, FormButton, SelectField, TextField } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { useCampuses } from "./parts";
import { stationKinds, words } from "./words";

const Stations = graphql(`
  query Stations($after: String) {
    stations(after: $after) {
      nodes {
        id
        name
        kind
        campusId
        pairedAt
        revokedAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const RoomsForStations = graphql(`
  query RoomsForStations {
    rooms(first: 100) {
      nodes {
        id
        name
        campus {
          id
          name
        }
      }
    }
  }
`);

const CreateStation = graphql(`
  mutation CreateStation($input: CreateStationInput!) {
    createStation(input: $input) {
      pairingCode
    }
  }
`);

const RenewStation = graphql(`
  mutation RenewStation($id: ID!) {
    renewStation(id: $id) {
      pairingCode
    }
  }
`);

const RevokeStation = graphql(`
  mutation RevokeStation($id: ID!) {
    revokeStation(id: $id) {
      id
    }
  }
`);

const { stations } = words;

function showCode({ pairingCode }: { pairingCode: string }) {
  void showDialog(words.station.code, () => (
    <>
      <p>{stations.howToPair(portalUrl("station"))}</p>
      <p className="door-code">{pairingCode.match(/.{1,4}/g)?.join("-")}</p>
    </>
  ));
}

function AddButton() {
  const campuses = useCampuses();
  const rooms = useLoad(RoomsForStations, {}).data?.rooms?.nodes ?? [];
  return (
    <FormButton
      label={stations.add}
      variant="primary"
      icon={Plus}
      initial={{ name: "", kind: "STAFFED" as Schema.StationKind, campusId: "", roomId: "" }}
      onSubmit={async ({ name, kind, campusId, roomId }) => {
        const input = { name, kind, ...(kind === "ROOM" ? { roomId } : { campusId: orNull(campusId) }) };
        showCode((await mutate(CreateStation, { input })).createStation);
      }}
    >
      {({ kind }) => (
        <>
          <TextField name="name" label={words.name} required />
          <ChoiceField name="kind" label={stations.kind} options={stationKinds} />
          {kind === "ROOM" ? (
            <SelectField
              key="room"
              name="roomId"
              label={words.roll.room}
              none=""
              required
              options={rooms.map(({ id, name, campus }) => ({ value: id, label: dotted(name, campus?.name) }))}
            />
          ) : (
            <SelectField
              key="campus"
              name="campusId"
              label={words.campus}
              none={words.everyCampus}
              options={campuses}
            />
          )}
        </>
      )}
    </FormButton>
  );
}

export default function StationsPage() {
  const campuses = useCampuses();
  return (
    <Page title={stations.title} back={{ to: "/settings", label: words.settings }} actions={<AddButton />}>
      <PagedTable
        label={stations.title}
        query={Stations}
        variables={{}}
        select={(data) => data.stations}
        empty={stations.none}
        columns={[
          { header: words.name, cell: ({ name }) => name },
          { header: stations.kind, cell: ({ kind }) => stationKinds[kind] },
          {
            header: words.campus,
            isMinor: true,
            cell: ({ campusId }) => campuses.find(({ value }) => value === campusId)?.label,
          },
          {
            header: stations.state,
            cell: ({ pairedAt, revokedAt }) =>
              revokedAt ? (
                <Badge tone="bad">{stations.revoked}</Badge>
              ) : (
                <Badge tone={pairedAt ? "good" : "neutral"}>{pairedAt ? stations.paired : stations.waiting}</Badge>
              ),
          },
          {
            header: words.edit,
            isActions: true,
            cell: ({ id, pairedAt, revokedAt }) => (
              <Row>
                <ActionButton
                  size="small"
                  confirm={pairedAt && !revokedAt ? stations.renewQuestion : undefined}
                  action={async () => showCode((await mutate(RenewStation, { id })).renewStation)}
                >
                  {stations.renew}
                </ActionButton>
                {!revokedAt && (
                  <ActionButton
                    size="small"
                    variant="danger"
                    confirm={stations.revokeQuestion}
                    action={() => mutate(RevokeStation, { id })}
                  >
                    {stations.revoke}
                  </ActionButton>
                )}
              </Row>
            ),
          },
        ]}
      />
    </Page>
  );
}
