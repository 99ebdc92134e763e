import { visibleText } from "../markdown/inline";
import { wordsOf } from "../language/tokens";

/** Headings that name the same part of a document, in the order in which such parts are usually read. */
const ROLES = [
  "overview|introduction|intro|about|summary|description|executive summary|tl dr|abstract|概述|简介|介绍|总结|摘要|概要|はじめに|обзор|введение|überblick|einführung",
  "background|context|motivation|背景",
  "goal|goals|objective|objectives|purpose|aims|目标|目的",
  "problem|problems|issue|issues|the problem|problem statement|symptom|symptoms|问题|問題",
  "cause|causes|root cause|root causes|root cause analysis|why it happened|原因|根本原因",
  "solution|solutions|fix|fixes|the fix|the solution|resolution|解决方案|修复",
  "changes|key changes|changes made|what changed|what s new|变更",
  "features|key features|main features|core features|capabilities|highlights|特性|核心特性|主要特性|功能|核心功能|機能",
  "architecture|system architecture|design|how it works|technical details|implementation|implementation details|架构|架构设计|系统架构",
  "requirements|prerequisites|dependencies|system requirements|before you start|before you begin|要求|前置条件|依赖",
  "setup|set up|setting up|installation|install|installing|how to install|安装|インストール|セットアップ|установка",
  "quick start|quickstart|getting started|get started|first steps|快速开始|快速上手",
  "configuration|config|settings|options|configuring|配置|設定|настройка|konfiguration",
  "usage|commands|how to use|usage guide|basic usage|steps|procedure|instructions|how to run|使用|使用方法|用法|使用指南|使い方|использование",
  "example|examples|use cases|common use cases|usage example|usage examples|example usage|示例|使用示例|例|примеры",
  "expected|expected behavior|expected behaviour|expected results|expected result|expected output|what to expect",
  "testing|tests|test|verification|verify|validation|how to test|测试|验证|テスト",
  "performance|benchmark|benchmarks|performance metrics|performance impact|性能|性能指标|基准测试",
  "limitations|limits|known issues|known limitations|caveats|限制|已知问题",
  "troubleshooting|if something goes wrong|common issues|common problems|debugging|faq|frequently asked questions|故障排除|故障排查|常见问题|トラブルシューティング",
  "files|files modified|files changed|modified files|changed files|files created|files updated",
  "open questions|questions|next steps|next step|what s next|future work|future enhancements|future improvements|roadmap|todo|to do|action items|actions|下一步|后续计划|未来计划",
  "conclusion|conclusions|final thoughts|wrap up|结论|まとめ|заключение|fazit",
  "references|resources|links|see also|further reading|related|documentation|related documentation|learn more|参考|参考资料|相关文档|相关资源|文档",
  "license|licence|credits|acknowledgments|acknowledgements|support|许可证",
];
const CLOSING_FROM = ROLES.findIndex((names) => names.startsWith("limitations"));

const ROLE_OF = new Map(
  ROLES.flatMap((names, role) => names.split("|").map((name) => [wordsOf(name).join(" "), role] as const)),
);

/** A heading's words, without its list number, emoji or emphasis. */
export function headingKey(heading: string): string {
  const plain = visibleText(heading).replace(/^[^\p{L}\p{N}]*(?:\d{1,2}[.)、]\s*(?!\d)|\d\uFE0F?\u20E3)/u, "");
  // Signs tell `C++` from `C#`.
  return (
    wordsOf(
      plain.replace(
        /(\w)([+#]+)/g,
        (_, last: string, signs: string) => last + signs.replaceAll("+", "p").replaceAll("#", "s"),
      ),
    ).join(" ") || plain
  );
}

export const roleOf = (key: string): number | undefined => ROLE_OF.get(key);

/** Words that are too common in headings to say what a longer one is about. */
const VAGUE = new Set([
  "about",
  "summary",
  "description",
  "context",
  "fix",
  "support",
  "related",
  "links",
  "design",
  "issue",
  "options",
  "intro",
]);

/** The role that some words of a heading have, as in "Quick test commands". The first such words count. */
export function looseRoleOf(key: string): number | undefined {
  const words = key.split(" ");
  if (words.length > 6) return undefined;
  for (let start = 0; start < words.length; start++) {
    for (let end = words.length; end > start; end--) {
      const phrase = words.slice(start, end).join(" ");
      if (ROLE_OF.has(phrase) && (phrase === key || !VAGUE.has(phrase))) return ROLE_OF.get(phrase);
    }
  }
  return undefined;
}

/** Whether such a section belongs at the end, after whatever else the sources add. */
export const isClosing = (role: number | undefined): boolean => role !== undefined && role >= CLOSING_FROM;
