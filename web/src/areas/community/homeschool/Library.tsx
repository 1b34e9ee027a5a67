import { formData, graphql, mutate, upload, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Grid, Item, PagedList, SearchBox, Text, Toolbar } from "@/ui";
import { FileField, FormButton, TextField } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { usePart } from "./coordinators";
import { words } from "./words";

const EducationResources = graphql(`
  query EducationResources($after: String, $search: String) {
    educationResources(after: $after, search: $search) {
      nodes { id title description subject gradeLevel contributor { id displayName } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const AnyStudent = graphql(
  `query AnyStudent { homeschoolEnrollments(first: 1, filter: { status: ACTIVE }) { nodes { id } } }`,
);
const AddEducationLink = graphql(
  `mutation AddEducationLink($url: String!, $input: EducationResourceInput!) { addEducationLink(url: $url, input: $input) { id } }`,
);
const OpenEducationResource = graphql(
  `mutation OpenEducationResource($id: ID!) { downloadEducationResource(id: $id) { url } }`,
);
const DeleteEducationResource = graphql(
  `mutation DeleteEducationResource($id: ID!) { deleteEducationResource(id: $id) }`,
);

const open = async (id: string) =>
  location.assign((await mutate(OpenEducationResource, { id }, { quiet: true })).downloadEducationResource.url);

const share = (
  <FormButton
    label={words.share}
    initial={{ title: "", subject: "", gradeLevel: "", url: "", file: null as File | null }}
    onSubmit={({ url, file, title, subject, gradeLevel }) => {
      const input = { title, subject: orNull(subject), gradeLevel: orNull(gradeLevel) };
      return file
        ? upload("api/v1/homeschool/resources", formData({ ...input, file }))
        : mutate(AddEducationLink, { url, input });
    }}
  >
    <TextField name="title" label={words.name} required />
    <Grid>
      <TextField name="subject" label={words.subject} />
      <TextField name="gradeLevel" label={words.gradeLevel} />
    </Grid>
    <TextField name="url" label={words.url} type="url" />
    <FileField name="file" label={words.file} />
  </FormButton>
);

export function Library() {
  const viewer = useViewer();
  const { coordinates } = usePart();
  const [search] = useParam("q");
  const hasStudent = Boolean(useLoad(AnyStudent, {}).data?.homeschoolEnrollments.nodes.length);
  const moderates = coordinates || viewer.isAtLeast("MINISTRY_LEADER");
  return (
    <>
      <Toolbar>
        <SearchBox label={words.search} />
        {(coordinates || (hasStudent && viewer.isAdultMember)) && share}
      </Toolbar>
      <Card>
        <PagedList
          query={EducationResources}
          variables={{ search }}
          select={(data) => data.educationResources}
          empty={words.noResources}
        >
          {({ id, title, description, subject, gradeLevel, contributor }) => (
            <Item
              key={id}
              title={title}
              detail={dotted(subject, gradeLevel, contributor?.displayName)}
              trailing={
                <>
                  <ActionButton size="small" action={() => open(id)}>
                    {words.open}
                  </ActionButton>
                  <Menu
                    of={title}
                    items={[
                      (moderates || contributor?.id === viewer.id) && {
                        label: words.deleteResource.verb,
                        isDanger: true,
                        confirm: words.deleteResource,
                        action: () => mutate(DeleteEducationResource, { id }),
                      },
                    ]}
                  />
                </>
              }
            >
              <Text>{description}</Text>
            </Item>
          )}
        </PagedList>
      </Card>
    </>
  );
}
