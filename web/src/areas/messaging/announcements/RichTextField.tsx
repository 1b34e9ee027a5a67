import "./editor.css";
import { type ChainedCommands, type Editor, EditorContent, useEditor } from "@tiptap/react";
import StarterKit from "@tiptap/starter-kit";
import { Bold, Heading, Italic, Link, List, ListOrdered, Quote } from "lucide-react";
import { useEffect } from "react";
import { Button } from "@/ui";
import { type FieldProps, TextField, showForm, useField } from "@/ui/form";
import { words } from "./words";

const TOOLS = [
  { mark: "bold", icon: Bold, apply: (chain: ChainedCommands) => chain.toggleBold() },
  { mark: "italic", icon: Italic, apply: (chain: ChainedCommands) => chain.toggleItalic() },
  { mark: "heading", icon: Heading, apply: (chain: ChainedCommands) => chain.toggleHeading({ level: 2 }) },
  { mark: "bulletList", icon: List, apply: (chain: ChainedCommands) => chain.toggleBulletList() },
  { mark: "orderedList", icon: ListOrdered, apply: (chain: ChainedCommands) => chain.toggleOrderedList() },
  { mark: "blockquote", icon: Quote, apply: (chain: ChainedCommands) => chain.toggleBlockquote() },
] as const;

const extensions = [StarterKit.configure({ link: { openOnClick: false, defaultProtocol: "https" } })];

function askForLink(editor: Editor) {
  showForm({
    title: words.marks.link,
    initial: { address: (editor.getAttributes("link").href as string | undefined) ?? "" },
    children: <TextField name="address" label={words.linkAddress} hint={words.linkHint} inputMode="url" />,
    onSubmit: ({ address }) => {
      const href = /^[a-z]+:/i.test(address) ? address : `https://${address}`;
      const chain = editor.chain().extendMarkRange("link");
      if (!address) return chain.unsetLink().run();
      if (!editor.state.selection.empty || editor.isActive("link")) return chain.setLink({ href }).run();
      return chain.insertContent({ type: "text", text: address, marks: [{ type: "link", attrs: { href } }] }).run();
    },
  });
}

/** Its value is HTML. */
export function RichTextField(props: FieldProps) {
  const { value, onChange, control, frame } = useField<string>(props);
  const attributes = {
    class: "prose",
    role: "textbox",
    "aria-multiline": "true",
    "aria-labelledby": `${control.id}-label`,
  };
  const editor = useEditor({
    extensions,
    content: value,
    injectCSS: false,
    shouldRerenderOnTransaction: true,
    editorProps: { attributes },
    onUpdate: ({ editor }) => onChange(editor.isEmpty ? "" : editor.getHTML()),
  });
  useEffect(() => {
    // The form changed it, as when a draft is thrown away.
    if (!editor.isDestroyed && !editor.isFocused && value !== editor.getHTML())
      editor.commands.setContent(value, { emitUpdate: false });
  }, [editor, value]);
  return frame(
    <div className="rich-text">
      <div className="row" role="group" aria-label={words.formatting}>
        {TOOLS.map(({ mark, icon, apply }) => (
          <Button
            key={mark}
            variant="quiet"
            size="small"
            icon={icon}
            aria-label={words.marks[mark]}
            aria-pressed={editor.isActive(mark)}
            onClick={() => apply(editor.chain().focus()).run()}
          />
        ))}
        <Button
          variant="quiet"
          size="small"
          icon={Link}
          aria-label={words.marks.link}
          onClick={() => askForLink(editor)}
        />
      </div>
      <EditorContent editor={editor} />
    </div>,
  );
}
