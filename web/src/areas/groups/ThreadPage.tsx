import { useNavigate } from "react-router";
import { type Data, PersonName, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatAgo } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Avatar, Card, Item, Loaded, NotFound, Page, PagedList, Text, nameOf } from "@/ui";
import { Form, TextArea, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { ThreadFields } from "./Board";
import { words as all } from "./words";

const words = all.board;

const ThreadById = graphql(`
  query ThreadById($id: ID!) {
    groupThread(id: $id) {
      id title body isPinned isLocked createdAt editedAt removedAt
      author { id displayName }
      group { id name permissions { canEdit canPost } }
    }
  }
`);

const ThreadPosts = graphql(
  `
    query ThreadPosts($id: ID!, $after: String) {
      groupThread(id: $id) {
        id
        posts(first: 100, after: $after) {
          nodes { id body createdAt editedAt removedAt author { ...PersonName } }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [PersonName],
);

const UpdateThread = graphql(
  `mutation UpdateThread($id: ID!, $input: UpdateGroupThreadInput!) { updateGroupThread(id: $id, input: $input) { id } }`,
);
const ModerateThread = graphql(`
  mutation ModerateThread($id: ID!, $isPinned: Boolean, $isLocked: Boolean) { moderateGroupThread(id: $id, isPinned: $isPinned, isLocked: $isLocked) { id } }
`);
const RemoveThread = graphql(`mutation RemoveThread($id: ID!) { removeGroupThread(id: $id) }`);
const RestoreThread = graphql(`mutation RestoreThread($id: ID!) { restoreGroupThread(id: $id) { id } }`);
const CreatePost = graphql(
  `mutation CreatePost($id: ID!, $body: String!) { createGroupPost(threadId: $id, body: $body) { id } }`,
);
const UpdatePost = graphql(
  `mutation UpdatePost($id: ID!, $body: String!) { updateGroupPost(id: $id, body: $body) { id } }`,
);
const RemovePost = graphql(`mutation RemovePost($id: ID!) { removeGroupPost(id: $id) }`);
const RestorePost = graphql(`mutation RestorePost($id: ID!) { restoreGroupPost(id: $id) { id } }`);

export default function ThreadPage() {
  const result = useLoad(ThreadById, { id: usePathParam() });
  return (
    <Loaded result={result}>
      {({ groupThread }) => (groupThread ? <Thread thread={groupThread} /> : <NotFound />)}
    </Loaded>
  );
}

function Posts({ threadId, manages }: { threadId: string; manages: boolean }) {
  const viewer = useViewer();
  const edit = (id: string, body: string) =>
    showForm({
      title: all.edit,
      initial: { body },
      onSubmit: (typed) => mutate(UpdatePost, { id, ...typed }),
      children: <TextArea name="body" label={words.body} required />,
    });
  return (
    <PagedList
      query={ThreadPosts}
      variables={{ id: threadId }}
      select={(data) => data.groupThread?.posts}
      empty={words.noReplies}
    >
      {({ id, body, author, createdAt, editedAt, removedAt }) => {
        const isOwn = author?.id === viewer.id;
        const items = [
          isOwn && !removedAt && { label: all.edit, action: () => edit(id, body) },
          (isOwn || manages) &&
            !removedAt && {
              label: words.remove.verb,
              isDanger: true,
              confirm: words.remove,
              action: () => mutate(RemovePost, { id }),
            },
          manages && removedAt !== null && { label: all.restore, action: () => mutate(RestorePost, { id }) },
        ];
        return (
          <Item
            key={id}
            leading={<Avatar person={author} />}
            title={nameOf(author)}
            detail={dotted(formatAgo(createdAt), editedAt && words.edited, removedAt && words.removed)}
            trailing={<Menu of={nameOf(author)} items={items} />}
          >
            <Text>{body}</Text>
          </Item>
        );
      }}
    </PagedList>
  );
}

function Thread({ thread }: { thread: NonNullable<Data<typeof ThreadById>["groupThread"]> }) {
  const navigate = useNavigate();
  const { id, title, body, group, isPinned, isLocked, removedAt } = thread;
  const isOwn = thread.author?.id === useViewer().id;
  const manages = group?.permissions.canEdit ?? false;
  const back = { to: `/groups/${group?.id ?? ""}`, label: group?.name ?? all.groups };
  const edit = () =>
    showForm({
      title: all.edit,
      initial: { title, body },
      onSubmit: (input) => mutate(UpdateThread, { id, input }),
      children: <ThreadFields />,
    });
  const items = [
    isOwn && !removedAt && { label: all.edit, action: edit },
    manages && {
      label: isPinned ? words.unpin : words.pin,
      action: () => mutate(ModerateThread, { id, isPinned: !isPinned }),
    },
    manages && {
      label: isLocked ? words.unlock : words.lock,
      action: () => mutate(ModerateThread, { id, isLocked: !isLocked }),
    },
    (isOwn || manages) &&
      !removedAt && {
        label: words.remove.verb,
        isDanger: true,
        confirm: words.remove,
        action: () => mutate(RemoveThread, { id }).then(() => navigate(back.to)),
      },
    manages && removedAt !== null && { label: all.restore, action: () => mutate(RestoreThread, { id }) },
  ];
  const subtitle = dotted(
    nameOf(thread.author),
    formatAgo(thread.createdAt),
    thread.editedAt && words.edited,
    isLocked && words.locked,
    removedAt && words.removed,
  );
  return (
    <Page title={title} subtitle={subtitle} width="narrow" back={back} actions={<Menu of={title} items={items} />}>
      <Card>
        <Text>{body}</Text>
      </Card>
      <Card>
        <Posts threadId={id} manages={manages} />
        {group?.permissions.canPost && !removedAt && (!isLocked || manages) && (
          <Form
            initial={{ body: "" }}
            draft={`reply:${id}`}
            submit={words.reply}
            resets
            onSubmit={(typed) => mutate(CreatePost, { id, ...typed })}
          >
            <TextArea name="body" label={words.yourReply} rows={3} required />
          </Form>
        )}
      </Card>
    </Page>
  );
}
