"""The words that Moodle writes into its files, in each of `LANGUAGES`.

They include those of the language packs for Moodle 3.8 to 4.5, Brazil's, and some older ones.
"""

from __future__ import annotations

LANGUAGES = "English, Spanish, German, French, Portuguese, Italian, Korean and Arabic"
OTHER_LANGUAGE = (
    f"Moodle's files are read in {LANGUAGES}; choose one of those as your preferred language in "
    "Moodle, and download the file again."
)


def _words(text: str) -> tuple[str, ...]:
    return tuple(word.strip() for word in text.split("|"))


# People
FIRST_NAME = _words("First name | Nombre | Vorname | Prénom | Nome | 이름 | الاسم الأول")
LAST_NAME = _words(
    """Last name | Surname | Apellido(s) | Nachname | Nom de famille | Nom | Apelido | Sobrenome
    | Cognome | 성 | الاسم الأخير"""
)
FULL_NAME = _words(
    """Full name | Nombre completo | Vollständiger Name | Nom complet | Nome completo | 전체 이름
    | الاسم كاملا | الاسم الكامل"""
)
EMAIL = _words(
    """Email address | Dirección de correo | Dirección Email | E-Mail-Adresse | Adresse de courriel
    | Endereço de email | Indirizzo email | 이메일 주소 | عنوان البريد الإلكتروني"""
)
ID_NUMBER = _words(
    """ID number | Número de ID | ID-Nummer | Numéro d’identification | Número de identificação (ID)
    | Número de identificação | Codice identificativo | id 번호 | رقم المُعرَّف"""
)
USERNAME = _words(
    """Username | Nombre de usuario | Anmeldename | Nom d’utilisateur | Nome de utilizador
    | Identificação de usuário | Nome de usuário | 사용자 아이디 | اسم المستخدم"""
)
ROLE = _words(
    """Role | Roles | Rol | Rolle | Rollen | Papel | Papéis | Papéis atribuídos | Ruolo | Ruoli
    | 역할 | الدور | الأدوار"""
)
STUDENT = _words(
    "Student | Estudiante | Teilnehmer/in | Étudiant | Aluno | Estudante | Studente | 학생 | طالب"
)
STAFF = _words(
    """Teacher | Non-editing teacher | Manager | Profesor | Profesor sin permiso de edición | Gestor
    | Trainer/in | Trainer/in ohne Bearbeitungsrecht | Manager/in | Enseignant
    | Enseignant non éditeur | Gestionnaire | Professor | Professor não editor | Moderador | Docente
    | Docente non editor | 선생님 | 편집권한이 없는 선생님 | 관리자 | معلم | المعلم
    | معلم بلا صلاحية التحرير | مدير"""
)

# A quiz's Responses report
RESPONSE = _words(
    """Response | Respuesta | Antwort | Réponse | Resposta | Risposta data | Risposta | 응답
    | الاستجابة | الإجابة"""
)
STATE = _words("State | Status | Estado | Statut | État | Stato | 상태 | الحالة")
STARTED = _words(
    """Started on | Started | Comenzado el | Comenzado | Begonnen am | Begonnen | Commencé le
    | Commencé | Iniciada | Iniciado em | Iniziato | 시작 | بدأ في | بدأ"""
)
FINISHED = _words(
    """Finished | Submitted | Finalizado | Beendet | Terminée | Terminé | Terminadas | Terminada
    | Finalizada | Completato | 종료됨 | منتهية"""
)
UNFINISHED = _words(
    """In progress | Overdue | Never submitted | Not started | En curso | Atrasados | Nunca enviado
    | In Bearbeitung | Überfällig | Nie abgegeben | En cours | En retard | Jamais envoyée
    | Jamais remis | Em progresso | Tempo limite ultrapassado | Nunca submetidas | Vencidas
    | Nunca enviadas | In svolgimento | Fuori tempo massimo | Non inviato | Mai inviati | 진행중
    | 기한 만료 | 제출되지 않았습니다 | قيد التنفيذ | مُتأخرة | غير مسلمة أبداً
    | Atrasado | Nunca presentó | Nie abgeschlossen | Expiradas | مُتأخر"""
)
AVERAGE = _words(
    """Overall average | Group average | Promedio general | Promedio del grupo | Gesamtdurchschnitt
    | Gruppendurchschnitt | Moyenne globale | Moyenne du groupe | Média | Média geral
    | Média do grupo | Media generale | Media di gruppo | 전체 평균 | 모둠의 평균 | المتوسط العام
    | متوسط المجموعة"""
)
CLOZE_PART = _words("part | parte | Teil | partie | 파트 | الجزء")

# An assignment's grading worksheet
PARTICIPANT = _words(
    "Identifier | Identificador | ID | Identifiant | Identificativo | 식별자 | المُعرَّف"
)
GRADE = _words(
    """Grade | Calificación | Bewertung | Note | Avaliação | Nota | Valutazione | 성적 | الدرجة
    | العلامة"""
)
MAXIMUM = _words(
    """Maximum grade | Calificación máxima | Bestwertung | Note maximale | Nota máxima
    | Valutazione massima | 최대 성적 | أعلى تقدير | أقصى علامة"""
)
SCALE = _words("Scale | Escala | Skala | Barème | Scala | 척도 | المقياس")
CAN_BE_CHANGED = _words(
    """Grade can be changed | La calificación puede ser cambiada | Bewertung kann geändert werden
    | La note peut être modifiée | A nota pode ser alterada | Nota pode ser alterada
    | La valutazione può essere cambiata | يمكن تغيير الدرجة | يمكن تغيير العلامة"""
)
NO = _words("No | Nein | Non | Não | 아니오 | 아니요 | لا")
COMMENTS = _words(
    """Feedback comments | Comentarios de retroalimentación | Feedback als Kommentar
    | Feedback par commentaires | Comentários de feedback | Commenti | 피드백 코멘트
    | تعليقات الإفادة"""
)

# A course's grade export
IN_POINTS = _words("Real | Punkte | Brut | Punteggio | 실점수 | حقيقي")
NOT_IN_POINTS = _words(
    """Percentage | Letter | Porcentaje | Letra | Prozentsatz | Note | Pourcentage | Lettre
    | Percentagem | Nota alfabética | Percentuale | Graduatoria letterale | 백분율 | 문자
    | النسبة المئوية | حرف"""
)
COURSE_TOTAL = _words(
    """Course total | Total del curso | Kurs gesamt | Total du cours | Total da disciplina
    | Total do curso | Totale corso | 강좌 합계 | إجمالي المقرر | إجمالي المقرر الدراسي"""
)
