// What `require("obsidian")` gives: the mocks, with the parts that need a page or real bytes replaced.
export * from "obsidian-test-mocks/obsidian";
export { App } from "./app";
export {
  ButtonComponent,
  DropdownComponent,
  ExtraButtonComponent,
  ProgressBarComponent,
  SearchComponent,
  SecretComponent,
  Setting,
  SettingGroup,
  SliderComponent,
  TextAreaComponent,
  TextComponent,
  ToggleComponent,
} from "./controls";
export { Editor, editorInfoField, editorLivePreviewField } from "./editor";
export { addIcon, getIcon, getIconIds, setIcon, setTooltip } from "./icons";
export { Scope } from "./keys";
export { WorkspaceLeaf } from "./leaf";
export { loadMermaid, MarkdownRenderer } from "./markdown-renderer";
export { MarkdownView } from "./markdown-view";
export { Menu, MenuItem, Notice } from "./menu";
export { ConfirmationModal, FuzzySuggestModal, Modal, SuggestModal } from "./modals";
export { Plugin } from "./plugin";
export { request, requestUrl } from "./request";
export { PluginSettingTab } from "./settings";
export { TAbstractFile, TFile, TFolder, Vault } from "./vault";
export { FileView, ItemView, View } from "./views";
