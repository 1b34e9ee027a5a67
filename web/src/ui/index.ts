// The light parts. Forms, tables, menus, charts and QR codes each bring a library, and are imported by their own paths.
export { ActionButton, Button, LinkButton, PrintButton, perform } from "./buttons";
export { CopyField } from "./CopyField";
export { Filter, type Options, SearchBox } from "./filters";
export * from "./layout";
export { Dialog, confirm, showDialog, toast, toastError } from "./overlays";
export { PagedList } from "./PagedList";
export { Avatar, Person, Phone, nameOf } from "./people";
export { Empty, Failed, Loaded, NotFound, Spinner } from "./states";
