import { Plus } from "lucide-react";
import { type Data, graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { Page } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { ZoneField } from "./fields";
import { words } from "./words";

const Campuses = graphql(`
  query Campuses($after: String) {
    campuses(after: $after) {
      nodes {
        id
        name
        address
        timeZone
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const CreateCampus = graphql(`
  mutation CreateCampus($input: CreateCampusInput!) {
    createCampus(input: $input) {
      id
    }
  }
`);

const UpdateCampus = graphql(`
  mutation UpdateCampus($id: ID!, $input: UpdateCampusInput!) {
    updateCampus(id: $id, input: $input) {
      id
    }
  }
`);

type Campus = Data<typeof Campuses>["campuses"]["nodes"][number];

function CampusButton({ campus }: { campus?: Campus }) {
  return (
    <FormButton
      {...(campus
        ? { label: words.campuses.edit, title: campus.name, variant: "quiet", size: "small" }
        : { label: words.campuses.add, variant: "primary", icon: Plus })}
      initial={{ name: campus?.name ?? "", address: campus?.address ?? "", timeZone: campus?.timeZone ?? "" }}
      done={words.saved}
      onSubmit={({ name, address, timeZone }) => {
        const input = { name, address: orNull(address), timeZone: orNull(timeZone) };
        return campus ? mutate(UpdateCampus, { id: campus.id, input }) : mutate(CreateCampus, { input });
      }}
    >
      <TextField name="name" label={words.name} required />
      <TextField name="address" label={words.campuses.address} />
      <ZoneField none={words.campuses.sameZone} />
    </FormButton>
  );
}

export default function CampusesPage() {
  return (
    <Page title={words.campuses.title} back={{ to: "/settings", label: words.settings }} actions={<CampusButton />}>
      <PagedTable
        label={words.campuses.title}
        query={Campuses}
        variables={{}}
        select={(data) => data.campuses}
        empty={words.campuses.none}
        columns={[
          { header: words.name, cell: (campus) => campus.name },
          { header: words.campuses.address, cell: (campus) => campus.address },
          { header: words.timeZone, isMinor: true, cell: (campus) => campus.timeZone ?? words.campuses.sameZone },
          { header: words.campuses.edit, isActions: true, cell: (campus) => <CampusButton campus={campus} /> },
        ]}
      />
    </Page>
  );
}
