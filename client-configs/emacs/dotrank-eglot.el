;;; dotrank-eglot.el --- dotrank as Eglot's Python server  -*- lexical-binding: t -*-

(require 'eglot)

(add-to-list 'eglot-server-programs '((python-mode python-ts-mode) "dotrank"))
;; Older versions of Eglot match with `flex' first, which sorts the shortest name to the top.
(add-to-list 'completion-category-overrides '(eglot (styles basic flex)))
(add-hook 'python-mode-hook #'eglot-ensure)
(add-hook 'python-ts-mode-hook #'eglot-ensure)

;;; dotrank-eglot.el ends here
